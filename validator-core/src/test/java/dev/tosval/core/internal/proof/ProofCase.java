package dev.tosval.core.internal.proof;

import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionView;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPInputStream;

/**
 * A transaction with the verdict that the node's own verifier gave it, and its source's ciphertext before and after. The
 * ciphertexts come from a model that ends in the history's final state.
 */
public record ProofCase(String name, String verdict, Ciphertext old, Ciphertext after, TransactionView tx) {
    static final List<ProofCase> ALL = load();

    public static ProofCase named(String name) {
        return ALL.stream().filter(c -> c.name.equals(name)).findFirst().orElseThrow();
    }

    static String verdictOf(ProofCheck check) {
        ProofFault fault = check.fault();
        return fault == null ? "Accepted" : fault.isFormat() ? "InvalidFormat" : "Proof";
    }

    private static List<ProofCase> load() {
        try (var lines = new BufferedReader(new InputStreamReader(
                new GZIPInputStream(ProofCase.class.getResourceAsStream("cases.txt.gz")), StandardCharsets.UTF_8))) {
            return lines.lines().map(line -> parse(line.split(" "))).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ProofCase parse(String[] fields) {
        HexFormat hex = HexFormat.of();
        return new ProofCase(
                fields[0],
                fields[1],
                Ciphertext.read(hex.parseHex(fields[2]), 0),
                Ciphertext.read(hex.parseHex(fields[3]), 0),
                new TransactionDecoder(List.of()).decode(hex.parseHex(fields[4])));
    }
}
