package dev.tosval.history.internal.conformance;

import dev.tosval.history.internal.json.JsonInput;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A vector's {@code expected}.
 *
 * @param fields the members that are compared as they stand, each in canonical spelling
 * @param postState as a {@linkplain JsonInput#tree tree}, or null
 */
record Expectation(Map<String, String> fields, @Nullable Object postState) {
    static final String SUCCESS = "success";
    static final String ERROR_CODE = "error_code";
    static final String STATE_DIGEST = "state_digest";
    static final String VERDICT = "verdict";
    static final String INDEX = "index";
    static final String SIGNER = "signer";
    static final String KEY_ID = "key_id";
    static final String FEE_PAYER = "fee_payer";

    static final Expectation NONE = new Expectation(Map.of(), null);

    static Expectation read(JsonInput in) {
        Map<String, String> fields = new LinkedHashMap<>();
        Object postState = null;
        for (in.enterObject(); in.nextMember(); ) {
            String name = in.name();
            switch (in.isNull() ? "" : name) {
                case SUCCESS -> fields.put(name, String.valueOf(in.bool()));
                case ERROR_CODE, INDEX, KEY_ID -> fields.put(name, Long.toUnsignedString(in.unsigned()));
                case VERDICT, SIGNER -> fields.put(name, in.text());
                case FEE_PAYER -> fields.put(name, in.bytes32().toString());
                case STATE_DIGEST -> fields.put(name, HexFormat.of().formatHex(in.bytes()));
                case "post_state" -> postState = in.tree();
                default -> in.skip();
            }
        }
        fields.remove(STATE_DIGEST, "");
        return new Expectation(fields, postState);
    }

    boolean isSuccess() {
        return Boolean.parseBoolean(fields.get(SUCCESS));
    }

    /** Returns whether the vector is of our own schema: a named verdict, the signer, and the whole state. */
    boolean isExact() {
        return fields.containsKey(VERDICT);
    }
}
