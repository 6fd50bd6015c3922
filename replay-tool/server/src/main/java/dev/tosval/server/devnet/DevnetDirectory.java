package dev.tosval.server.devnet;

import dev.tosval.core.store.MemoryStore;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.input.InputException;
import dev.tosval.history.input.Source;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.AtomicFile;
import dev.tosval.history.internal.io.Input;
import dev.tosval.server.wallet.KeyFile;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Where a development network lives: a history, its {@link DevnetRecord} and the key files. The history is all the state
 * that there is, so nothing can disagree with it after a kill. One process at a time opens it.
 */
public final class DevnetDirectory implements AutoCloseable {
    private static final String BLOCKS = "blocks.jsonl";
    private static final String LOCK = "devnet.lock";
    private static final String KEYS = "keys";

    /** How many blocks a revert can take back. */
    private static final int UNDO_DEPTH = 50_000;

    private final TestAccounts accounts = new TestAccounts();
    private final Path path;
    private final boolean temporary;
    private final FileChannel lock;
    private ChainRules rules = ChainRules.DEFAULT;

    private DevnetDirectory(Path path, boolean temporary) throws IOException {
        this.path = path;
        this.temporary = temporary;
        lock = FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    /**
     * Opens the network in a directory, or starts one there.
     *
     * @param directory or none for a temporary one, which {@link #close} deletes
     * @param from a state file or checkpoint to start from
     * @param asked gives the rules that the user asks for, with those left open taken from its argument
     */
    public static DevnetDirectory open(
            Optional<Path> directory, Optional<Path> from, UnaryOperator<ChainRules> asked, Consumer<String> warnings)
            throws IOException {
        from.ifPresent(DevnetDirectory::requireRegularFile);
        Path path = directory.isPresent() ? prepare(directory.get()) : Files.createTempDirectory("tosval-devnet-");
        DevnetDirectory opened = new DevnetDirectory(path.toAbsolutePath().normalize(), directory.isEmpty());
        try {
            opened.takeLock();
            if (Files.exists(opened.genesis())) {
                opened.resume(from, asked);
            } else {
                opened.create(from, asked, warnings);
            }
            opened.writeKeys();
            return opened;
        } catch (IOException | RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    public Path path() {
        return path;
    }

    public TestAccounts accounts() {
        return accounts;
    }

    Path genesis() {
        return path.resolve(HistoryFiles.GENESIS_FILE);
    }

    public Path keyFile(TestKey key) {
        return path.resolve(KEYS).resolve(key.name() + ".key");
    }

    /** Loads the genesis into memory. */
    OpenStore openState(Consumer<String> warnings) {
        return OpenStore.start(
                new MemoryStore(UNDO_DEPTH),
                Optional.empty(),
                new Chain(Optional.of(Source.of(genesis())), Optional.empty(), List.of(), rules, warnings));
    }

    Path blocks() {
        return path.resolve(BLOCKS);
    }

    @Override
    public void close() throws IOException {
        lock.close();
        if (temporary) {
            try (Stream<Path> files = Files.walk(path)) {
                for (Path file : files.toList().reversed()) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }

    private void takeLock() throws IOException {
        try {
            if (lock.tryLock() != null) {
                return;
            }
        } catch (OverlappingFileLockException _) {
            // It is this process that has it.
        }
        throw new UsageException(path + " is in use by another 'tosval devnet'");
    }

    /** The genesis comes last, so a start that was cut short is simply made again. */
    private void create(Optional<Path> from, UnaryOperator<ChainRules> asked, Consumer<String> warnings)
            throws IOException {
        if (blocks().toFile().length() > 0) {
            throw new InputException(path, "has blocks, but its " + HistoryFiles.GENESIS_FILE + " is gone");
        }
        rules = from.flatMap(StartingState::rulesOf)
                .map(held -> requireSame(held, asked, from.orElseThrow()))
                .orElseGet(() -> asked.apply(ChainRules.DEFAULT));
        byte[] state = from.isPresent()
                ? StartingState.from(from.get(), accounts, rules, warnings)
                : StartingState.of(accounts, rules);
        AtomicFile.write(
                path.resolve(DevnetRecord.FILE),
                new DevnetRecord(rules, from.map(DevnetRecord::digestOf)).toJson() + "\n");
        Files.write(blocks(), new byte[0]);
        AtomicFile.write(genesis(), out -> out.write(state));
    }

    private void resume(Optional<Path> from, UnaryOperator<ChainRules> asked) {
        DevnetRecord record = DevnetRecord.read(path.resolve(DevnetRecord.FILE));
        rules = requireSame(record.rules(), asked, path);
        Input.requireFile(blocks());
        if (from.isPresent() && !from.map(DevnetRecord::digestOf).equals(record.from())) {
            throw new UsageException(path + " did not start from " + from.get()
                    + ": leave out --from to resume it, or name a new --dir");
        }
    }

    private void writeKeys() throws IOException {
        Files.createDirectories(path.resolve(KEYS));
        for (TestKey key : accounts.keys()) {
            Path file = keyFile(key);
            if (file.toFile().length() == 0) { // missing, or cut short by a kill
                Files.deleteIfExists(file);
                KeyFile.create(file, key.key());
            } else if (!KeyFile.read(file).publicKey().equals(key.publicKey())) {
                throw new InputException(file, "holds another key than this network's: move it away");
            }
        }
    }

    private static ChainRules requireSame(ChainRules held, UnaryOperator<ChainRules> asked, Path holder) {
        OpenStore.requireRules(holder.toString(), held, asked.apply(held));
        return held;
    }

    private static Path prepare(Path directory) throws IOException {
        if (!Files.exists(directory.resolve(DevnetRecord.FILE))
                && HistoryFiles.allIn(directory).stream().anyMatch(Files::exists)) {
            throw new UsageException(directory + " holds a history that is not a development network's:"
                    + " name a new --dir, and give a state to start from as --from");
        }
        return Files.createDirectories(directory);
    }

    private static void requireRegularFile(Path from) {
        Input.requireFile(from);
        if (!Files.isRegularFile(from)) {
            throw new UsageException("--from takes a state file or a checkpoint, not a pipe");
        }
    }
}
