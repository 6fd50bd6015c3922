package dev.tosval.tool.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.Globals;
import dev.tosval.history.internal.block.BlockFormat;
import dev.tosval.history.internal.block.BlockWriter;
import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.history.internal.io.AtomicFile;
import dev.tosval.history.internal.state.StateWriter;
import dev.tosval.tool.Replayed;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Tells a history under {@code examples/}, and checks that the committed files say the same. To rewrite them, run the
 * story's test with {@code -Dtosval.rewriteExamples=true}.
 */
public final class Story {
    public static final long TOS = 100_000_000;
    public static final int CHAIN_ID = 3;

    private static final long START_MILLIS = 1_772_323_200_000L;

    private final String name;
    private final Set<Extension> extensions;
    private final List<Account> accounts = new ArrayList<>();
    private final List<Block> blocks = new ArrayList<>();
    private final List<Verdict> verdicts = new ArrayList<>();
    private final Map<Bytes32, Long> nonces = new HashMap<>();

    /** Starts the story of the directory {@code examples/NAME}. */
    public Story(String name, Extension... extensions) {
        this.name = name;
        this.extensions = Set.of(extensions);
    }

    public static Bytes32 hashOf(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return Blake3.of(bytes, 0, bytes.length);
    }

    /** Returns a key that has no account. */
    public PrivateKey key(String role) {
        return PrivateKey.fromSeed((name + "/" + role).getBytes(StandardCharsets.UTF_8));
    }

    /** Returns a key whose account is in the genesis state. */
    public PrivateKey account(String role, long balance) {
        PrivateKey key = key(role);
        accounts.add(Account.of(key.publicKey(), balance));
        return key;
    }

    public Story block() {
        return block(blocks.isEmpty() ? 1 : blocks.getLast().topoheight() + 1);
    }

    public Story block(long topoheight) {
        blocks.add(new Block(topoheight).timestamp(START_MILLIS + 1_000 * topoheight));
        return this;
    }

    /** Adds a transaction that the account's own key signs. */
    public Story accepts(PrivateKey account, Payload payload) {
        return accepts(account, account, payload);
    }

    public Story accepts(PrivateKey account, PrivateKey signer, Payload payload) {
        return gives(Verdict.ACCEPTED, account, signer, payload);
    }

    /** Adds a transaction with the account's next nonce and the minimum fee. */
    public Story gives(Verdict verdict, PrivateKey account, PrivateKey signer, Payload payload) {
        return gives(verdict, account, payload, builder -> builder.sign(signer));
    }

    /** Adds a transaction that {@code finish} may change before it signs it. */
    public Story gives(
            Verdict verdict, PrivateKey account, Payload payload, Function<TransactionBuilder, byte[]> finish) {
        long nonce = nonces.getOrDefault(account.publicKey(), 0L);
        blocks.getLast().add(finish.apply(new TransactionBuilder(CHAIN_ID, account.publicKey(), payload).nonce(nonce)));
        nonces.put(account.publicKey(), verdict == Verdict.ACCEPTED ? nonce + 1 : nonce);
        verdicts.add(verdict);
        return this;
    }

    public Path directory() {
        return Path.of("../..", "examples", name);
    }

    /** Checks the committed files against the story, replays them, and checks every verdict. */
    public Replayed verify() throws IOException {
        verifyFile(HistoryFiles.GENESIS_FILE, this::writeGenesis);
        verifyFile(BlockFormat.JSONL.fileName(), this::writeBlocks);
        Replayed replayed = Replayed.of(directory(), extensions);
        assertThat(replayed.verdicts()).containsExactlyElementsOf(verdicts);
        return replayed;
    }

    private void verifyFile(String file, AtomicFile.Content content) throws IOException {
        if (Boolean.getBoolean("tosval.rewriteExamples")) {
            AtomicFile.write(directory().resolve(file), content);
        }
        ByteArrayOutputStream told = new ByteArrayOutputStream();
        content.writeTo(told);
        assertThat(directory().resolve(file))
                .as("to accept a change, run with -Dtosval.rewriteExamples=true")
                .hasContent(told.toString(StandardCharsets.UTF_8));
    }

    private void writeGenesis(OutputStream out) throws IOException {
        long supply = accounts.stream().mapToLong(Account::balance).sum();
        StateWriter writer = new StateWriter(out, new Globals(CHAIN_ID, 0, 0, supply, START_MILLIS), 0);
        accounts.forEach(writer::account);
        writer.finish();
    }

    private void writeBlocks(OutputStream out) throws IOException {
        BlockWriter writer = BlockWriter.of(BlockFormat.JSONL, out);
        for (Block block : blocks) {
            writer.write(block);
        }
        writer.finish();
    }
}
