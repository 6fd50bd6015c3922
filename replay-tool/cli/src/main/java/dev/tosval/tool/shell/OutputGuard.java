package dev.tosval.tool.shell;

import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.io.Links;
import dev.tosval.history.internal.io.Output;
import dev.tosval.offheap.ChronicleStore;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Stands before every output of every command. An argument of the type {@link Output} or {@link OutputDirectory} is an
 * output, any other that names a file is an input, and the {@link Dispatcher} has them checked before the command runs.
 * Files are compared by identity, so no link or second spelling gets past.
 */
public final class OutputGuard {
    /** The one place in a store that is the user's. */
    public static final String CHECKPOINTS = "checkpoints";

    private static final Path STANDARD_INPUT = Path.of("/dev/stdin");
    private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");
    private static final Path STANDARD_ERROR = Path.of("/dev/stderr");

    private final Terminal terminal;
    private final List<Output> files = new ArrayList<>();
    private final List<Path> directories = new ArrayList<>();
    private final List<Path> inputs = new ArrayList<>();

    /** The directories in which nothing may be written, and what each is. */
    private final Map<Path, String> closed = new LinkedHashMap<>();

    OutputGuard(Terminal terminal) {
        this.terminal = terminal;
    }

    /**
     * Refuses any output that is one of these files, which the command found by itself.
     *
     * @throws UsageException naming the output
     */
    public void protect(Collection<Path> inputFiles) throws IOException {
        inputs.addAll(inputFiles);
        check();
    }

    /**
     * Refuses any output inside a directory.
     *
     * @param noun what the directory is, such as "ledger"
     * @throws UsageException naming the output
     */
    public void keepOutOf(Path directory, String noun) throws IOException {
        closed.put(directory, noun);
        check();
    }

    /** Makes an output of an argument that is one only in some uses of its command, and checks it. */
    public Output output(Path path) throws IOException {
        Output output = file(path);
        check();
        return output;
    }

    /** Does the same for a directory. */
    public OutputDirectory outputDirectory(Path path) throws IOException {
        OutputDirectory output = directory(path);
        check();
        return output;
    }

    Output file(Path path) throws IOException {
        Output output = switch (path.equals(Input.STANDARD) ? 0 : standardDescriptor(path)) {
            case 0 -> Output.of(path, terminal::rawOut);
            case 1 -> Output.of(path, terminal::out);
            case 2 -> Output.of(path, terminal::err);
            default -> Output.of(path);
        };
        files.add(output);
        return output;
    }

    OutputDirectory directory(Path path) {
        directories.add(path);
        return new OutputDirectory(path, this);
    }

    /** Notes an argument that may name a file, a history or a store. A store that is to be created looks like nothing yet. */
    void argument(Path path, boolean mayBecomeStore) throws IOException {
        if (ChronicleStore.exists(path) || (mayBecomeStore && !Files.isRegularFile(path))) {
            closed.put(path, "store");
        } else if (Files.isDirectory(path)) {
            inputs.addAll(HistoryFiles.allIn(path));
        } else {
            inputs.add(path);
        }
    }

    boolean hasOutputs() {
        return !files.isEmpty() || !directories.isEmpty();
    }

    void check() throws IOException {
        for (Path directory : directories) {
            if (Files.exists(directory) && !Files.isDirectory(directory)) {
                throw new UsageException(directory + " is not a directory: name one, or a new name");
            }
            requireOutsideStores(directory.toString(), Links.resolve(directory));
        }
        Map<Object, String> taken = takenFiles();
        for (Output file : files) {
            checkFile(file, taken);
        }
    }

    private void checkFile(Output file, Map<Object, String> taken) throws IOException {
        Path path = file.isStandard() ? STANDARD_OUTPUT : file.path();
        int descriptor = standardDescriptor(path);
        boolean isOnDisk = descriptor < 0 || (terminal.isProcess() && Files.isRegularFile(path));
        Path real = Links.resolve(path);
        if (isOnDisk) {
            if (Files.isDirectory(path) || isNamedAsDirectory(real)) {
                throw new UsageException(file + " is a directory: name a file to write");
            }
            requireOutsideStores(file.toString(), real);
        }
        if (file.isFile() && terminal.isProcess() && (isSame(path, STANDARD_OUTPUT) || isSame(path, STANDARD_ERROR))) {
            throw new UsageException(file + " is also where this command's own output goes: name another file, or -");
        }
        boolean isDiscarded = real.equals(Path.of("/dev/null"));
        String use = isDiscarded ? null : taken.put(isOnDisk ? identity(path) : descriptor, "is named for two outputs");
        if (use != null) {
            throw new UsageException(file + " " + use + ": name another file to write");
        }
    }

    /** Returns why each file may not be written, by its identity. */
    private Map<Object, String> takenFiles() throws IOException {
        Map<Object, String> taken = new HashMap<>();
        if (terminal.isProcess() && Files.isRegularFile(STANDARD_INPUT)) {
            taken.put(identity(STANDARD_INPUT), "is an input too, as standard input");
        }
        for (Path input : inputs) {
            if (Files.isRegularFile(input)) {
                taken.put(identity(input), "is an input too");
            }
        }
        for (Map.Entry<Path, String> directory : closed.entrySet()) {
            if (Files.isDirectory(directory.getKey())) {
                try (Stream<Path> members = Files.list(directory.getKey())) {
                    for (Path member : members.toList()) { // which a hard link can reach from outside
                        taken.put(
                                identity(member),
                                "is a file of the " + directory.getValue() + " " + directory.getKey());
                    }
                }
            }
        }
        return taken;
    }

    private boolean isNamedAsDirectory(Path real) throws IOException {
        for (Path directory :
                Stream.concat(closed.keySet().stream(), directories.stream()).toList()) {
            if (Links.resolve(directory).startsWith(real)) {
                return true;
            }
        }
        return false;
    }

    private void requireOutsideStores(String name, Path real) throws IOException {
        Map<Path, String> nouns = new HashMap<>();
        for (Map.Entry<Path, String> directory : closed.entrySet()) {
            nouns.put(Links.resolve(directory.getKey()), directory.getValue());
        }
        for (Path above = real; above != null; above = above.getParent()) {
            String noun = nouns.getOrDefault(above, ChronicleStore.exists(above) ? "store" : "");
            if (!noun.isEmpty() && !(noun.equals("store") && real.startsWith(above.resolve(CHECKPOINTS)))) {
                throw new UsageException(name + " is inside the " + noun + " " + above + ": write it somewhere else");
            }
        }
    }

    /** Returns 1 or 2 for a name of standard output or error, and otherwise -1. */
    private static int standardDescriptor(Path path) throws IOException {
        int descriptor = Links.descriptor(path).orElse(-1);
        return descriptor == 1 || descriptor == 2 ? descriptor : -1;
    }

    private static boolean isSame(Path file, Path other) throws IOException {
        return Files.isRegularFile(other) && identity(file).equals(identity(other));
    }

    /** The device and inode, or for a file that does not exist yet its real path. */
    private static Object identity(Path path) throws IOException {
        try {
            Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
            return key != null ? key : path.toRealPath();
        } catch (FileSystemException _) {
            return Links.resolve(path);
        }
    }
}
