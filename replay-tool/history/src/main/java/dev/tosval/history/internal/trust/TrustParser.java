package dev.tosval.history.internal.trust;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.trust.state.Feedback;
import dev.tosval.core.trust.state.Identity;
import dev.tosval.core.trust.state.Validation;
import dev.tosval.history.internal.json.JsonInput;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads the trust records of a state file. The 0 to 100 forms of a score are for people, and are not read. */
final class TrustParser {
    private static final int WHOLE_BPS = 10_000;
    private static final List<String> IDENTITY = List.of(
            "agent",
            "registration",
            "owner",
            "owner_mandate",
            "last_mandate",
            "account",
            "uri",
            "metadata",
            "operators");
    private static final List<String> FEEDBACK = List.of(
            "agent",
            "client",
            "index",
            "position",
            "score_bps",
            "tag1",
            "tag2",
            "given_at",
            "revoked",
            "responses",
            "score");
    private static final List<String> VALIDATION = List.of(
            "agent",
            "request_hash",
            "validator",
            "position",
            "validator_position",
            "response_bps",
            "tag",
            "updated_at",
            "response");
    private static final List<String> METADATA = List.of("key", "value");
    private static final List<String> OPERATOR = List.of("address", "mandate");

    private TrustParser() {}

    static Identity identity(JsonInput in) {
        long agent = 0;
        Bytes32 registration = Bytes32.ZERO;
        Bytes32 owner = Bytes32.ZERO;
        long ownerMandate = 0;
        long lastMandate = 0;
        Optional<Bytes32> account = Optional.empty();
        String uri = "";
        SortedMap<String, String> metadata = new TreeMap<>();
        SortedMap<Bytes32, Long> operators = new TreeMap<>();
        for (in.enterObject(); in.nextMember(); ) {
            switch (in.name()) {
                case "agent" -> agent = in.unsigned();
                case "registration" -> registration = in.bytes32();
                case "owner" -> owner = in.bytes32();
                case "owner_mandate" -> ownerMandate = in.unsigned();
                case "last_mandate" -> lastMandate = in.unsigned();
                case "account" -> account = in.optionalBytes32();
                case "uri" -> uri = in.text();
                case "metadata" -> metadata = byKey(in.list(TrustParser::metadataEntry), "a metadata key");
                case "operators" -> operators = byKey(in.list(TrustParser::operator), "an operator");
                default -> in.skipUnknown(IDENTITY);
            }
        }
        return new Identity(agent, registration, owner, ownerMandate, lastMandate, account, uri, metadata, operators);
    }

    static Feedback feedback(JsonInput in) {
        long agent = 0;
        Bytes32 client = Bytes32.ZERO;
        long index = 0;
        long position = 0;
        int scoreBps = 0;
        Bytes32 tag1 = Bytes32.ZERO;
        Bytes32 tag2 = Bytes32.ZERO;
        long givenAt = 0;
        boolean revoked = false;
        long responses = 0;
        for (in.enterObject(); in.nextMember(); ) {
            switch (in.name()) {
                case "agent" -> agent = in.unsigned();
                case "client" -> client = in.bytes32();
                case "index" -> index = in.unsigned();
                case "position" -> position = in.unsigned();
                case "score_bps" -> scoreBps = in.upTo(WHOLE_BPS);
                case "tag1" -> tag1 = in.bytes32();
                case "tag2" -> tag2 = in.bytes32();
                case "given_at" -> givenAt = in.unsigned();
                case "revoked" -> revoked = in.bool();
                case "responses" -> responses = in.unsigned();
                case "score" -> in.skip(); // written for people
                default -> in.skipUnknown(FEEDBACK);
            }
        }
        return new Feedback(agent, client, index, position, scoreBps, tag1, tag2, givenAt, revoked, responses);
    }

    static Validation validation(JsonInput in) {
        long agent = 0;
        Bytes32 requestHash = Bytes32.ZERO;
        Bytes32 validator = Bytes32.ZERO;
        long position = 0;
        long validatorPosition = 0;
        OptionalInt responseBps = OptionalInt.empty();
        Bytes32 tag = Bytes32.ZERO;
        long updatedAt = 0;
        for (in.enterObject(); in.nextMember(); ) {
            switch (in.name()) {
                case "agent" -> agent = in.unsigned();
                case "request_hash" -> requestHash = in.bytes32();
                case "validator" -> validator = in.bytes32();
                case "position" -> position = in.unsigned();
                case "validator_position" -> validatorPosition = in.unsigned();
                case "response_bps" ->
                    responseBps = in.isNull() ? OptionalInt.empty() : OptionalInt.of(in.upTo(WHOLE_BPS));
                case "tag" -> tag = in.bytes32();
                case "updated_at" -> updatedAt = in.unsigned();
                case "response" -> in.skip(); // written for people
                default -> in.skipUnknown(VALIDATION);
            }
        }
        return new Validation(agent, requestHash, validator, position, validatorPosition, responseBps, tag, updatedAt);
    }

    private static Map.Entry<String, String> metadataEntry(JsonInput in) {
        String key = "";
        String value = "";
        for (in.enterObject(); in.nextMember(); ) {
            switch (in.name()) {
                case "key" -> key = in.text();
                case "value" -> value = HexFormat.of().formatHex(in.bytes());
                default -> in.skipUnknown(METADATA);
            }
        }
        return Map.entry(key, value);
    }

    private static Map.Entry<Bytes32, Long> operator(JsonInput in) {
        Bytes32 address = Bytes32.ZERO;
        long mandate = 0;
        for (in.enterObject(); in.nextMember(); ) {
            switch (in.name()) {
                case "address" -> address = in.bytes32();
                case "mandate" -> mandate = in.unsigned();
                default -> in.skipUnknown(OPERATOR);
            }
        }
        return Map.entry(address, mandate);
    }

    private static <K extends Comparable<K>, V> SortedMap<K, V> byKey(List<Map.Entry<K, V>> entries, String what) {
        SortedMap<K, V> map = new TreeMap<>();
        entries.forEach(entry -> map.put(entry.getKey(), entry.getValue()));
        if (map.size() != entries.size()) {
            throw new IllegalArgumentException(what + " is given twice");
        }
        return map;
    }
}
