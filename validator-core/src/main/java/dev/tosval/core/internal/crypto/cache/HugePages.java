package dev.tosval.core.internal.crypto.cache;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/**
 * Native memory that Linux is asked to back with huge pages, which spares large caches most of their page faults and TLB
 * misses. An arena cannot supply it: it clears its memory, and so maps small pages before the advice can be given.
 */
@SuppressWarnings("restricted") // three calls to the C library
final class HugePages {
    static final long PAGE_BYTES = 2 << 20;
    static final boolean AVAILABLE = System.getProperty("os.name").equals("Linux") && ADDRESS.byteSize() == Long.BYTES;

    private static final int MADV_HUGEPAGE = 14;

    /** Loaded on first use, because linking takes tens of milliseconds. */
    private static final class Libc {
        static final MethodHandle ALIGNED_ALLOC =
                link("aligned_alloc", FunctionDescriptor.of(ADDRESS, JAVA_LONG, JAVA_LONG));
        static final MethodHandle MADVISE =
                link("madvise", FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_LONG, JAVA_INT));
        static final MethodHandle FREE = link("free", FunctionDescriptor.ofVoid(ADDRESS));

        private static MethodHandle link(String name, FunctionDescriptor signature) {
            Linker linker = Linker.nativeLinker();
            return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), signature);
        }
    }

    private HugePages() {}

    /** Returns whole pages with undefined content, which closing the arena frees. */
    static MemorySegment allocate(Arena arena, long pages) {
        long bytes = pages * PAGE_BYTES;
        MemorySegment memory;
        try {
            memory = (MemorySegment) Libc.ALIGNED_ALLOC.invokeExact(PAGE_BYTES, bytes);
            var _ = (int) Libc.MADVISE.invokeExact(memory, bytes, MADV_HUGEPAGE); // if refused, small pages serve
        } catch (Throwable e) {
            throw new IllegalStateException("cannot call the C library", e);
        }
        if (memory.address() == 0) {
            throw new OutOfMemoryError("no native memory is left for key tables");
        }
        return memory.reinterpret(bytes, arena, HugePages::free);
    }

    private static void free(MemorySegment memory) {
        try {
            Libc.FREE.invokeExact(memory);
        } catch (Throwable e) {
            throw new IllegalStateException("cannot call the C library", e);
        }
    }
}
