package dev.tosval.core.internal.trust.wire;

import dev.tosval.core.internal.operation.Fields;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.trust.state.Document;
import java.util.HexFormat;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The fields that payloads and records share, and their limits.
 *
 * <pre>
 * uri:      | u16 length | UTF-8 |          document: | uri | hash? |
 * entry:    | u8 length | key | u16 length | value |
 * metadata: | u8 n | n entries, by ascending key, none with an empty value |
 * </pre>
 */
public final class TrustFields {
    public static final int MAX_METADATA_ENTRIES = 16;

    private static final int MAX_URI_BYTES = 512;
    private static final int MAX_VALUE_BYTES = 512;
    private static final Pattern KEY = Pattern.compile("[!-~]{1,64}");
    private static final String BAD_KEY = "a metadata key is not 1 to 64 visible ASCII characters";
    private static final String LONG_VALUE = "a metadata value has more than 512 bytes";
    private static final String EMPTY_VALUE = "a metadata value is empty";
    private static final String MANY_ENTRIES = "there are more than 16 metadata entries";

    private TrustFields() {}

    public static String uri(WireReader in) {
        int length = in.u16();
        in.require(length <= MAX_URI_BYTES, "a URI has more than 512 bytes");
        return Fields.text(in, length);
    }

    public static WireWriter uri(WireWriter out, String uri) {
        byte[] bytes = Fields.utf8(uri, MAX_URI_BYTES, "the URI");
        return out.u16(bytes.length).bytes(bytes);
    }

    static Document document(WireReader in) {
        return new Document(uri(in), Fields.optional(in, WireReader::bytes32));
    }

    static void document(WireWriter out, Document document) {
        Fields.optional(uri(out, document.uri()), document.hash(), out::bytes32);
    }

    static String key(WireReader in) {
        String key = Fields.shortText(in);
        in.require(KEY.matcher(key).matches(), BAD_KEY);
        return key;
    }

    static String value(WireReader in) {
        int length = in.u16();
        in.require(length <= MAX_VALUE_BYTES, LONG_VALUE);
        return Fields.hex(in, length);
    }

    static void entry(WireWriter out, String key, String hexValue) {
        byte[] value = HexFormat.of().parseHex(hexValue);
        Fields.require(KEY.matcher(key).matches(), BAD_KEY);
        Fields.require(value.length <= MAX_VALUE_BYTES, LONG_VALUE);
        Fields.shortText(out, key, "a metadata key").u16(value.length).bytes(value);
    }

    public static SortedMap<String, String> metadata(WireReader in) {
        SortedMap<String, String> metadata = new TreeMap<>();
        int count = in.u8();
        in.require(count <= MAX_METADATA_ENTRIES, MANY_ENTRIES);
        for (int i = 0; i < count && in.isOk(); i++) {
            String key = key(in);
            in.require(metadata.tailMap(key).isEmpty(), "the metadata keys do not ascend");
            String value = value(in);
            in.require(!value.isEmpty(), EMPTY_VALUE);
            metadata.put(key, value);
        }
        return metadata;
    }

    public static void metadata(WireWriter out, SortedMap<String, String> metadata) {
        Fields.require(metadata.size() <= MAX_METADATA_ENTRIES, MANY_ENTRIES);
        Fields.require(!metadata.containsValue(""), EMPTY_VALUE);
        out.u8(metadata.size());
        metadata.forEach((key, value) -> entry(out, key, value));
    }
}
