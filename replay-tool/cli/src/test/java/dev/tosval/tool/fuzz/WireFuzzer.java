package dev.tosval.tool.fuzz;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.internal.engine.RuleSets;
import dev.tosval.core.internal.rules.RuleSet;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.state.Extension;
import dev.tosval.fixture.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Jazzer's target for the wire decoder, with and without the extensions. */
public final class WireFuzzer {
    private static final int MARGIN = 64;
    private static final int TYPE_OFFSET = 34;
    private static final List<RuleSet> EXTENSIONS = RuleSets.of(EnumSet.allOf(Extension.class));
    private static final TransactionDecoder CONSENSUS = new TransactionDecoder(RuleSets.of(Set.<Extension>of()));
    private static final TransactionDecoder EXTENDED = new TransactionDecoder(EXTENSIONS);

    private WireFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Allocation.requireBounded(input.length, () -> {
            TransactionView plain = check(CONSENSUS, input);
            TransactionView extended = check(EXTENDED, input);
            require(!plain.isDecoded() || same(plain, extended), "an extension changes a consensus type");
        });
    }

    /** Returns the vectors' transactions, and a blank one of each extension type. */
    static List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (JsonNode wire : Vectors.parse(Vectors.text(Vectors.CASES)).findValues("wire_hex")) {
            if (wire.asText().matches("[0-9a-f]*") && wire.asText().length() % 2 == 0) {
                seeds.add(HexFormat.of().parseHex(wire.asText()));
            }
        }
        for (int type : IntStream.range(0, 256)
                .filter(t -> EXTENSIONS.stream().anyMatch(set -> set.hasType(t)))
                .toArray()) {
            byte[] blank = Arrays.copyOf(Arrays.copyOf(seeds.getFirst(), TYPE_OFFSET), 512);
            blank[TYPE_OFFSET] = (byte) type;
            int length = EXTENDED.lengthOfFirst(blank);
            seeds.add(length < 0 ? blank : Arrays.copyOf(blank, length));
        }
        return seeds;
    }

    private static TransactionView check(TransactionDecoder decoder, byte[] input) {
        TransactionView view = decoder.decode(input);

        // In a block, a transaction has neighbours in the same array.
        byte[] padded = new byte[input.length + 2 * MARGIN];
        Arrays.fill(padded, (byte) 1);
        System.arraycopy(input, 0, padded, MARGIN, input.length);
        TransactionView inPlace = new TransactionView();
        decoder.decode(padded, MARGIN, input.length, inPlace);
        require(same(view, inPlace), "the bytes around a transaction change how it decodes");

        if (view.isDecoded()) {
            require(view.length() <= input.length, "the canonical encoding is longer than the input");
            require(
                    view.isUnstable() || same(view, decoder.decode(view.toArray())),
                    "the canonical encoding is not final");
        } else {
            require(!view.fault().isEmpty(), "a refusal has no reason");
        }
        return view;
    }

    private static boolean same(TransactionView a, TransactionView b) {
        if (!a.isDecoded() || !b.isDecoded()) {
            return a.isDecoded() == b.isDecoded();
        }
        return Arrays.equals(a.toArray(), b.toArray())
                && a.fee() == b.fee()
                && a.nonce() == b.nonce()
                && a.minimumFee() == b.minimumFee()
                && a.referenceTopoheight() == b.referenceTopoheight()
                && Arrays.equals(signed(a), signed(b));
    }

    private static byte[] signed(TransactionView view) {
        return Arrays.copyOfRange(
                view.signingBytes(), view.signingOffset(), view.signingOffset() + view.signingLength());
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new AssertionError(otherwise);
        }
    }
}
