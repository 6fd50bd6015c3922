package dev.tosval.pipeline.oversight;

import static dev.tosval.pipeline.Chain.BOB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.address.Address;
import dev.tosval.core.internal.crypto.Blake3;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyTest {
    private static final String KEY = BOB.publicKey().toString();
    private static final String CANONICAL = "{\"account\":{\"allowed_targets\":[\"" + KEY
            + "\"],\"allowed_types\":[\"Burn\",\"Transfers\"],\"limits\":[{\"amount\":18446744073709551615,\"asset\":\""
            + "0".repeat(64) + "\",\"window\":30}]},\"name\":\"café \\\"1\\\"\",\"version\":1}";
    private static final String SAVED_OTHERWISE =
            """
            { "version": "1", "name": "cafe\\u0301 \\"1\\"",\r
              "account": {\r
                "limits": [ { "window": 30, "asset": "tos", "amount": "18446744073709551615" } ],\r
                "allowed_types": [ "transfers", "Burn", "Transfers" ],\r
                "allowed_targets": [ "0x%s", "%s" ] } }
            """.formatted(KEY.toUpperCase(Locale.ROOT), Address.of(BOB.publicKey(), 0));

    @Test
    void shouldHashTheDocumentedCanonicalForm() {
        byte[] bytes = CANONICAL.getBytes(StandardCharsets.UTF_8);

        assertThat(Policy.parse(SAVED_OTHERWISE).canonicalForm()).isEqualTo(CANONICAL);
        assertThat(Policy.parse(CANONICAL).canonicalForm()).isEqualTo(CANONICAL);
        assertThat(Policy.parse(SAVED_OTHERWISE).hash()).isEqualTo(Blake3.of(bytes, 0, bytes.length));
        assertThat(Policy.parse(CANONICAL.replace(":30", ":31")).hash())
                .isNotEqualTo(Policy.parse(CANONICAL).hash());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void shouldGiveOneHashWhenSavedWithOrWithoutAMarkOrGzip(String encoding) throws IOException {
        for (String mark : List.of("", "\ufeff")) {
            byte[] plain = (mark + CANONICAL).getBytes(Charset.forName(encoding));
            ByteArrayOutputStream zipped = new ByteArrayOutputStream();
            try (OutputStream out = new GZIPOutputStream(zipped)) {
                out.write(plain);
            }
            for (byte[] saved : List.of(plain, zipped.toByteArray())) {
                assertThat(Policy.read("p", new ByteArrayInputStream(saved)).canonicalForm())
                        .isEqualTo(CANONICAL);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'acount':{}                                          | acount is not a known field
            'account':{'rate':{'transactions':1,'windw':1}}      | account.rate.windw is not a known field
            'session_keys':[{'key_id':1,'limit':[]}]             | session_keys[0].limit is not a known field
            'account':{'key_id':1}                               | account.key_id is not a known field
            'name':'a','name':'b'                                | name is given twice
            'account':{'rate':{'transactions':1}}                | account.rate needs the field window
            'account':{'rate':{'transactions':1,'window':0}}     | window must be 1 or more, not 0
            'breaker':{'cooldown':1e3}                           | must be a whole number in plain digits, not 1e3
            'breaker':{'cooldown':-1}                            | must be a whole number in plain digits, not -1
            'breaker':{'cooldown':18446744073709551616}          | must be at most 2^64 - 1
            'breaker':{'cooldown':1,'trips_on':[]}               | could never trip
            'breaker':null                                       | breaker must be an object, not null
            'controller':{'denied_types':['Transfer']}           | must be one of Burn, Transfers
            'controller':{'denied_targets':['abc']}              | denied_targets[0] is not a key
            'controller':{'denied_assets':['USD']}               | is neither TOS nor an asset id
            'controller':{'energy':{'window':5}}                 | has a window, but nothing to limit
            'controller':{'energy':{'max_fees':5}}               | needs the field window
            'session_keys':[{'key_id':1},{'key_id':'01'}]        | is the second entry for session key 1
            'name':'a\\u001b[2J'                                 | no control characters
            'name':'a',                                          | not valid JSON
            'name':[[[[[[[[[[1]]]]]]]]]]                         | 8 deep at most
            'name':'a'} {'version':1                             | more follows the policy
            """)
    void shouldNameTheFieldAndTheCauseWhenAPolicyIsWrong(String fields, String cause) {
        assertThatThrownBy(() -> Watched.policy(fields))
                .isInstanceOf(PolicyException.class)
                .hasMessageStartingWith("policy: line 1: ")
                .hasMessageContaining(cause);
    }

    @Test
    void shouldNotGuessALegacyCodePage() {
        byte[] latin1 = CANONICAL.getBytes(StandardCharsets.ISO_8859_1);

        assertThatThrownBy(() -> Policy.read("p", new ByteArrayInputStream(latin1)))
                .hasMessageStartingWith("p: line 1: the text is neither UTF-8 nor UTF-16");
    }

    @Test
    void shouldRefuseANewerVersionBeforeItsUnknownFields() {
        assertThatThrownBy(() -> Policy.parse("{\"later\": 1,\n\"version\": 2}"))
                .hasMessage("policy: line 2: version is 2, which is newer than this release reads: 1");
        assertThatThrownBy(() -> Policy.parse("{}")).hasMessageEndingWith("the policy needs the field version");
    }

    @Test
    void shouldRefuseAPolicyCutAnywhereOrTooLarge() {
        for (int length = 0; length < CANONICAL.length(); length++) {
            String cut = CANONICAL.substring(0, length);
            assertThatThrownBy(() -> Policy.parse(cut)).isInstanceOf(PolicyException.class);
        }
        assertThatThrownBy(() -> Policy.parse(" ".repeat(5 << 20))).hasMessageContaining("4 MiB at most");
    }

    @Test
    void shouldReadOnlyADirectorysPolicyFiles(@TempDir Path directory) throws IOException {
        Files.writeString(directory.resolve("b.JSON"), "{\"version\":1,\"name\":\"b\"}");
        Files.writeString(directory.resolve("a.json"), "{\"version\":1,\"name\":\"a\"}");
        Files.writeString(directory.resolve("._a.json"), "what a Mac leaves");
        Files.writeString(directory.resolve("README.md"), "words");

        assertThat(Policy.readAll(directory)).extracting(Policy::name).containsExactly("a", "b");
        assertThatThrownBy(() -> Policy.readAll(directory.resolve("missing")))
                .hasMessageEndingWith("missing: no such file or directory");
    }
}
