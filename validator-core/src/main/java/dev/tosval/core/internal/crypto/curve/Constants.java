package dev.tosval.core.internal.crypto.curve;

/** The constants of RFC 9496, section 4.1. Shared by all threads, so only ever passed as operands. */
public final class Constants {
    public static final FieldElement ONE = new FieldElement().set(1);
    public static final FieldElement HALF =
            FieldElement.constant("28948022309329048855892746252171976963317496166410141009864396001978282409975");
    public static final FieldElement D =
            FieldElement.constant("37095705934669439343138083508754565189542113879843219016388785533085940283555");
    public static final FieldElement TWO_D = new FieldElement().mul(D, new FieldElement().set(2));
    public static final FieldElement SQRT_M1 =
            FieldElement.constant("19681161376707505956807079304988542015446066515923890162744021073123829784752");
    public static final FieldElement INVSQRT_A_MINUS_D =
            FieldElement.constant("54469307008909316920995813868745141605393597292927456921205312896311721017578");
    static final FieldElement SQRT_AD_MINUS_ONE =
            FieldElement.constant("25063068953384623474111414158702152701244531502492656460079210482610430750235");
    static final FieldElement ONE_MINUS_D_SQ =
            FieldElement.constant("1159843021668779879193775521855586647937357759715417654439879720876111806838");
    static final FieldElement D_MINUS_ONE_SQ =
            FieldElement.constant("40440834346308536858101042469323190826248399146238708352240133220865137265952");

    private Constants() {}
}
