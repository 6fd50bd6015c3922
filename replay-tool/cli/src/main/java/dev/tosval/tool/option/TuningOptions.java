package dev.tosval.tool.option;

import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.Source;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.chain.Validators;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.pipeline.KernelChoice;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.ValidatorBuilder;
import dev.tosval.pipeline.WaitPolicy;
import dev.tosval.tool.shell.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that set how fast a validator runs, and never what it finds, as a picocli mixin. */
public class TuningOptions {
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
            description = "What idle threads do: auto (default), sleep, spin-then-sleep or spin.")
    private WaitPolicy waitPolicy = WaitPolicy.AUTO;

    /** Starts compiling the vector kernel, unless it will not be used. Call it before opening the store. */
    public void warmUp() {
        if (kernel != KernelChoice.SCALAR) {
            var _ = Validator.warmUp();
        }
    }

    /** Warms up unless the history is tiny. Blocks from a pipe leave that to the validator. */
    public void warmUpFor(Chain chain) {
        if (chain.blocks().stream().mapToLong(Source::size).sum() > TINY_HISTORY_BYTES) {
            warmUp();
        }
    }

    /** Returns what opens validators with these options. */
    public Validators validators(Terminal terminal) {
        return (store, setUp) -> open(setUp.apply(builder(store)), terminal);
    }

    /** Returns a builder with these options and the store's rules, for the caller to add to and then to pass to {@link #open}. */
    public ValidatorBuilder builder(OpenStore store) {
        return builder(store.store()).blockLog(store.directory().isPresent());
    }

    /** Does so for a store that holds no history of block files. */
    public ValidatorBuilder builder(StateStore store) {
        ValidatorBuilder builder = Validator.builder(store)
                .rules(new StoredState(store).rules())
                .kernel(kernel)
                .waitPolicy(waitPolicy);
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
        validator.kernelFallbackReason().ifPresent(reason -> terminal.note("using the scalar kernel: " + reason));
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
}
