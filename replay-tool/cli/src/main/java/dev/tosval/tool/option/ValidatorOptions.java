package dev.tosval.tool.option;

import dev.tosval.core.state.Extension;
import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.io.UsageException;
import dev.tosval.pipeline.KernelChoice;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.ValidatorBuilder;
import dev.tosval.pipeline.WaitPolicy;
import dev.tosval.tool.shell.Terminal;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that set up a validator, as a picocli mixin. None but the rule sets can change a verdict. */
public final class ValidatorOptions {
    private static final int MAX_THREADS = 256;
    /** About 300 transactions, which scalar code has verified before the JIT could compile the vector kernel. */
    private static final long TINY_HISTORY_BYTES = 64 << 10;

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = ThreadCount.class,
            description = "Threads that verify and apply, 1 to 256. Default: by the number of cores.")
    private @Nullable Integer threads;

    @Option(names = "--kernel", paramLabel = "auto|vector|scalar", description = "The signature code. Default: auto.")
    private KernelChoice kernel = KernelChoice.AUTO;

    @Option(
            names = "--key-cache-mb",
            paramLabel = "N",
            converter = Mebibytes.class,
            description = "Native memory for the tables of keys that sign often. Default: by the machine's memory.")
    private @Nullable Long keyCacheBytes;

    @Option(
            names = "--wait",
            paramLabel = "POLICY",
            converter = WaitName.class,
            description = "What idle threads do: auto (default), sleep, spin-then-sleep or spin.")
    private WaitPolicy waitPolicy = WaitPolicy.AUTO;

    @Mixin
    private ExtensionsOption extensions = new ExtensionsOption();

    /** Returns the rule sets asked for. */
    public Set<Extension> extensions() {
        return extensions.get();
    }

    /** Starts compiling the vector kernel, unless it will not be used. Call it before opening the store. */
    public void warmUp() {
        if (kernel != KernelChoice.SCALAR) {
            var _ = Validator.warmUp();
        }
    }

    /** Warms up unless the history is tiny. Blocks from a pipe leave that to the validator. */
    public void warmUpFor(HistoryFiles history) {
        if (history.blocks().stream().mapToLong(file -> file.toFile().length()).sum() > TINY_HISTORY_BYTES) {
            warmUp();
        }
    }

    /** Returns a builder with these options, for the caller to add to and then to pass to {@link #open}. */
    public ValidatorBuilder builder(OpenStore store) {
        ValidatorBuilder builder = Validator.builder(store.store())
                .kernel(kernel)
                .waitPolicy(waitPolicy)
                .blockLog(store.directory().isPresent());
        if (threads != null) {
            builder.threads(threads);
        }
        return keyCacheBytes == null ? builder : builder.keyCacheBytes(keyCacheBytes);
    }

    /** Opens a validator, and says on standard error if its kernel fell back. */
    public Validator open(ValidatorBuilder builder, Terminal terminal) {
        Validator validator;
        try {
            validator = builder.open();
        } catch (IllegalStateException e) {
            throw kernel == KernelChoice.VECTOR ? new UsageException("--kernel vector: " + e.getMessage()) : e;
        }
        validator
                .kernelFallbackReason()
                .ifPresent(reason -> terminal.warn("tosval: using the scalar kernel: " + reason));
        return validator;
    }

    private static long within(String text, long least, long most) {
        long value = new UnsignedConverter().convert(text);
        if (value < least || value > most) {
            throw new TypeConversionException("'" + text + "' is not from " + least + " to " + most);
        }
        return value;
    }

    static final class ThreadCount implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return (int) within(text, 1, MAX_THREADS);
        }
    }

    static final class Mebibytes implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            return within(text, 0, 1 << 24) << 20;
        }
    }

    static final class WaitName implements ITypeConverter<WaitPolicy> {
        @Override
        public WaitPolicy convert(String text) {
            return Arrays.stream(WaitPolicy.values())
                    .filter(policy -> policy.name().replace('_', '-').equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() ->
                            new TypeConversionException("'" + text + "' is not auto, sleep, spin-then-sleep or spin"));
        }
    }
}
