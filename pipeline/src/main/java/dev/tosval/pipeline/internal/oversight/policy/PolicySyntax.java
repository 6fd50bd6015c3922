package dev.tosval.pipeline.internal.oversight.policy;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.tosval.pipeline.internal.json.SyntaxFault;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Turns a saved policy into {@link Element}s. Jackson finds the encoding and drops a byte-order mark. */
final class PolicySyntax {
    private static final int MAX_BYTES = 4 << 20;
    private static final int MAX_DEPTH = 8;
    private static final int MAX_ELEMENTS = 100_000;
    private static final JsonFactory JSON = new JsonFactory();

    private final JsonParser parser;
    private int elements;

    private PolicySyntax(JsonParser parser) {
        this.parser = parser;
    }

    static Element parse(InputStream in) throws IOException {
        byte[] bytes = readBounded(in);
        if (bytes.length > 1 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b) {
            try (InputStream inflated = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
                bytes = readBounded(inflated);
            }
        }
        try (JsonParser parser = JSON.createParser(bytes)) {
            return new PolicySyntax(parser).document();
        }
    }

    private static byte[] readBounded(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new PolicyFault(PolicyFault.WHOLE_FILE, "a policy may take 4 MiB at most");
        }
        return bytes;
    }

    private Element document() throws IOException {
        try {
            if (parser.nextToken() == null) {
                throw new PolicyFault(PolicyFault.WHOLE_FILE, "is empty");
            }
            Element root = element("", 0);
            if (parser.nextToken() != null) {
                throw new PolicyFault(line(), "more follows the policy; a file holds one");
            }
            return root;
        } catch (JsonProcessingException e) {
            throw new PolicyFault(parser.currentLocation().getLineNr(), SyntaxFault.inWords(e));
        }
    }

    private Element element(String path, int depth) throws IOException {
        if (depth > MAX_DEPTH || ++elements > MAX_ELEMENTS) {
            throw new PolicyFault(line(), "a policy may have 100,000 values and nest them 8 deep at most");
        }
        JsonToken token = parser.currentToken();
        Element element = new Element(path, line(), token, parser.getText());
        if (token == JsonToken.START_OBJECT) {
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String name = parser.currentName();
                parser.nextToken();
                String shown = Element.shortened(name);
                element.addMember(name, element(path.isEmpty() ? shown : path + "." + shown, depth + 1));
            }
        } else if (token == JsonToken.START_ARRAY) {
            for (int index = 0; parser.nextToken() != JsonToken.END_ARRAY; index++) {
                element.addItem(element(path + "[" + index + "]", depth + 1));
            }
        }
        return element;
    }

    private int line() {
        return parser.currentTokenLocation().getLineNr();
    }
}
