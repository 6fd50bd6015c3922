package dev.tosval.core.internal.crypto.hash;

import static dev.tosval.core.internal.crypto.hash.Keccak.ROUNDS;
import static dev.tosval.core.internal.crypto.hash.Keccak.ROUND_CONSTANTS;
import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;
import static dev.tosval.core.internal.crypto.lanes.Lanes.LONGS;
import static dev.tosval.core.internal.crypto.lanes.Lanes.LONG_VECTOR;
import static jdk.incubator.vector.VectorOperators.AND_NOT;
import static jdk.incubator.vector.VectorOperators.ROL;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.LongVector;

/** Keccak-f[1600] (FIPS 202) on one state in each lane. Word (x, y) is the vector at index (x + 5y) COUNT. */
final class LaneKeccak {
    static final int STATE_LENGTH = 25 * COUNT;

    private LaneKeccak() {}

    /**
     * Long by necessity: only local variables can keep the state in registers, which doubles the speed, and a vector may
     * not cross a call.
     *
     * @param wanted false only in the warm-up, where a call that does nothing still counts towards compilation
     */
    static void permute(long[] state, boolean wanted) {
        if (!wanted) {
            return;
        }
        var a00 = LongVector.fromArray(LONGS, state, 0 * COUNT);
        var a10 = LongVector.fromArray(LONGS, state, 1 * COUNT);
        var a20 = LongVector.fromArray(LONGS, state, 2 * COUNT);
        var a30 = LongVector.fromArray(LONGS, state, 3 * COUNT);
        var a40 = LongVector.fromArray(LONGS, state, 4 * COUNT);
        var a01 = LongVector.fromArray(LONGS, state, 5 * COUNT);
        var a11 = LongVector.fromArray(LONGS, state, 6 * COUNT);
        var a21 = LongVector.fromArray(LONGS, state, 7 * COUNT);
        var a31 = LongVector.fromArray(LONGS, state, 8 * COUNT);
        var a41 = LongVector.fromArray(LONGS, state, 9 * COUNT);
        var a02 = LongVector.fromArray(LONGS, state, 10 * COUNT);
        var a12 = LongVector.fromArray(LONGS, state, 11 * COUNT);
        var a22 = LongVector.fromArray(LONGS, state, 12 * COUNT);
        var a32 = LongVector.fromArray(LONGS, state, 13 * COUNT);
        var a42 = LongVector.fromArray(LONGS, state, 14 * COUNT);
        var a03 = LongVector.fromArray(LONGS, state, 15 * COUNT);
        var a13 = LongVector.fromArray(LONGS, state, 16 * COUNT);
        var a23 = LongVector.fromArray(LONGS, state, 17 * COUNT);
        var a33 = LongVector.fromArray(LONGS, state, 18 * COUNT);
        var a43 = LongVector.fromArray(LONGS, state, 19 * COUNT);
        var a04 = LongVector.fromArray(LONGS, state, 20 * COUNT);
        var a14 = LongVector.fromArray(LONGS, state, 21 * COUNT);
        var a24 = LongVector.fromArray(LONGS, state, 22 * COUNT);
        var a34 = LongVector.fromArray(LONGS, state, 23 * COUNT);
        var a44 = LongVector.fromArray(LONGS, state, 24 * COUNT);
        int round = 0;
        do {
            // theta
            var c0 = LONG_VECTOR
                    .cast(a00)
                    .lanewise(XOR, a01)
                    .lanewise(XOR, a02)
                    .lanewise(XOR, a03)
                    .lanewise(XOR, a04);
            var c1 = LONG_VECTOR
                    .cast(a10)
                    .lanewise(XOR, a11)
                    .lanewise(XOR, a12)
                    .lanewise(XOR, a13)
                    .lanewise(XOR, a14);
            var c2 = LONG_VECTOR
                    .cast(a20)
                    .lanewise(XOR, a21)
                    .lanewise(XOR, a22)
                    .lanewise(XOR, a23)
                    .lanewise(XOR, a24);
            var c3 = LONG_VECTOR
                    .cast(a30)
                    .lanewise(XOR, a31)
                    .lanewise(XOR, a32)
                    .lanewise(XOR, a33)
                    .lanewise(XOR, a34);
            var c4 = LONG_VECTOR
                    .cast(a40)
                    .lanewise(XOR, a41)
                    .lanewise(XOR, a42)
                    .lanewise(XOR, a43)
                    .lanewise(XOR, a44);
            var d0 = c4.lanewise(XOR, c1.lanewise(ROL, 1));
            var d1 = c0.lanewise(XOR, c2.lanewise(ROL, 1));
            var d2 = c1.lanewise(XOR, c3.lanewise(ROL, 1));
            var d3 = c2.lanewise(XOR, c4.lanewise(ROL, 1));
            var d4 = c3.lanewise(XOR, c0.lanewise(ROL, 1));
            // rho and pi
            var b00 = d0.lanewise(XOR, a00);
            var b10 = d1.lanewise(XOR, a11).lanewise(ROL, 44);
            var b20 = d2.lanewise(XOR, a22).lanewise(ROL, 43);
            var b30 = d3.lanewise(XOR, a33).lanewise(ROL, 21);
            var b40 = d4.lanewise(XOR, a44).lanewise(ROL, 14);
            var b01 = d3.lanewise(XOR, a30).lanewise(ROL, 28);
            var b11 = d4.lanewise(XOR, a41).lanewise(ROL, 20);
            var b21 = d0.lanewise(XOR, a02).lanewise(ROL, 3);
            var b31 = d1.lanewise(XOR, a13).lanewise(ROL, 45);
            var b41 = d2.lanewise(XOR, a24).lanewise(ROL, 61);
            var b02 = d1.lanewise(XOR, a10).lanewise(ROL, 1);
            var b12 = d2.lanewise(XOR, a21).lanewise(ROL, 6);
            var b22 = d3.lanewise(XOR, a32).lanewise(ROL, 25);
            var b32 = d4.lanewise(XOR, a43).lanewise(ROL, 8);
            var b42 = d0.lanewise(XOR, a04).lanewise(ROL, 18);
            var b03 = d4.lanewise(XOR, a40).lanewise(ROL, 27);
            var b13 = d0.lanewise(XOR, a01).lanewise(ROL, 36);
            var b23 = d1.lanewise(XOR, a12).lanewise(ROL, 10);
            var b33 = d2.lanewise(XOR, a23).lanewise(ROL, 15);
            var b43 = d3.lanewise(XOR, a34).lanewise(ROL, 56);
            var b04 = d2.lanewise(XOR, a20).lanewise(ROL, 62);
            var b14 = d3.lanewise(XOR, a31).lanewise(ROL, 55);
            var b24 = d4.lanewise(XOR, a42).lanewise(ROL, 39);
            var b34 = d0.lanewise(XOR, a03).lanewise(ROL, 41);
            var b44 = d1.lanewise(XOR, a14).lanewise(ROL, 2);
            // chi and iota
            a00 = b00.lanewise(XOR, b20.lanewise(AND_NOT, b10)).lanewise(XOR, ROUND_CONSTANTS[round]);
            a10 = b10.lanewise(XOR, b30.lanewise(AND_NOT, b20));
            a20 = b20.lanewise(XOR, b40.lanewise(AND_NOT, b30));
            a30 = b30.lanewise(XOR, b00.lanewise(AND_NOT, b40));
            a40 = b40.lanewise(XOR, b10.lanewise(AND_NOT, b00));
            a01 = b01.lanewise(XOR, b21.lanewise(AND_NOT, b11));
            a11 = b11.lanewise(XOR, b31.lanewise(AND_NOT, b21));
            a21 = b21.lanewise(XOR, b41.lanewise(AND_NOT, b31));
            a31 = b31.lanewise(XOR, b01.lanewise(AND_NOT, b41));
            a41 = b41.lanewise(XOR, b11.lanewise(AND_NOT, b01));
            a02 = b02.lanewise(XOR, b22.lanewise(AND_NOT, b12));
            a12 = b12.lanewise(XOR, b32.lanewise(AND_NOT, b22));
            a22 = b22.lanewise(XOR, b42.lanewise(AND_NOT, b32));
            a32 = b32.lanewise(XOR, b02.lanewise(AND_NOT, b42));
            a42 = b42.lanewise(XOR, b12.lanewise(AND_NOT, b02));
            a03 = b03.lanewise(XOR, b23.lanewise(AND_NOT, b13));
            a13 = b13.lanewise(XOR, b33.lanewise(AND_NOT, b23));
            a23 = b23.lanewise(XOR, b43.lanewise(AND_NOT, b33));
            a33 = b33.lanewise(XOR, b03.lanewise(AND_NOT, b43));
            a43 = b43.lanewise(XOR, b13.lanewise(AND_NOT, b03));
            a04 = b04.lanewise(XOR, b24.lanewise(AND_NOT, b14));
            a14 = b14.lanewise(XOR, b34.lanewise(AND_NOT, b24));
            a24 = b24.lanewise(XOR, b44.lanewise(AND_NOT, b34));
            a34 = b34.lanewise(XOR, b04.lanewise(AND_NOT, b44));
            a44 = b44.lanewise(XOR, b14.lanewise(AND_NOT, b04));
        } while (++round < ROUNDS);
        a00.intoArray(state, 0 * COUNT);
        a10.intoArray(state, 1 * COUNT);
        a20.intoArray(state, 2 * COUNT);
        a30.intoArray(state, 3 * COUNT);
        a40.intoArray(state, 4 * COUNT);
        a01.intoArray(state, 5 * COUNT);
        a11.intoArray(state, 6 * COUNT);
        a21.intoArray(state, 7 * COUNT);
        a31.intoArray(state, 8 * COUNT);
        a41.intoArray(state, 9 * COUNT);
        a02.intoArray(state, 10 * COUNT);
        a12.intoArray(state, 11 * COUNT);
        a22.intoArray(state, 12 * COUNT);
        a32.intoArray(state, 13 * COUNT);
        a42.intoArray(state, 14 * COUNT);
        a03.intoArray(state, 15 * COUNT);
        a13.intoArray(state, 16 * COUNT);
        a23.intoArray(state, 17 * COUNT);
        a33.intoArray(state, 18 * COUNT);
        a43.intoArray(state, 19 * COUNT);
        a04.intoArray(state, 20 * COUNT);
        a14.intoArray(state, 21 * COUNT);
        a24.intoArray(state, 22 * COUNT);
        a34.intoArray(state, 23 * COUNT);
        a44.intoArray(state, 24 * COUNT);
    }
}
