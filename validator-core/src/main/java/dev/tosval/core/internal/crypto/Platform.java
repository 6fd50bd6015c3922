package dev.tosval.core.internal.crypto;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import dev.tosval.core.internal.crypto.lanes.Lanes;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.function.LongSupplier;

/** What this JVM and CPU offer the vector code. Each optional module is looked for before any of its classes is used. */
final class Platform {
    private static final boolean MANAGED = hasClass("com.sun.management.ThreadMXBean");

    private Platform() {}

    /** Says why the vector code cannot run at all. */
    static Optional<String> vectorObstacle() {
        if (!hasClass("jdk.incubator.vector.VectorSpecies")) {
            return Optional.of("the JVM was started without --add-modules=jdk.incubator.vector");
        }
        if (flag("UseFMA").equals("false")) {
            return Optional.of("the CPU has no fused multiply-add, or the JVM was told not to use it");
        }
        return Lanes.COUNT < 2 ? Optional.of("the JVM has no vectors of 128 bits or more") : Optional.empty();
    }

    /** Says why the vector code would stay far slower than the scalar code. */
    static Optional<String> compilerObstacle() {
        if (flag("UseCompiler").isEmpty()) {
            return Optional.of("this is not a HotSpot JVM with the jdk.management module");
        }
        boolean stopsEarly = flag("TieredCompilation").equals("true")
                && !flag("TieredStopAtLevel").equals("4");
        if (flag("UseCompiler").equals("false")
                || stopsEarly
                || flag("CompilationMode").equals("quick-only")) {
            return Optional.of("the JVM's optimizing compiler (C2) is turned off");
        }
        if (flag("UseAVX").equals("1")) {
            return Optional.of("without AVX2 the JVM does not compile the vector kernel's hashes");
        }
        return Optional.empty();
    }

    /** Whether the JVM has the flags that lower the vector methods' compile thresholds, going by the last of them. */
    static boolean compilesVectorCodeEarly() {
        return flag("CompileCommand").contains("CompileThresholdScaling,dev.tosval.core.internal.crypto.hash.Lane*");
    }

    /** Returns a counter, which itself allocates nothing, of the calling thread's allocated bytes; -1 means unknown. */
    static LongSupplier allocationCounter() {
        return MANAGED && ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
                ? threads::getCurrentThreadAllocatedBytes
                : () -> -1;
    }

    /** The memory of the machine or container, or the heap's limit if the JVM does not say. */
    static long physicalMemoryBytes() {
        return MANAGED && ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
                ? system.getTotalMemorySize()
                : Runtime.getRuntime().maxMemory();
    }

    /** The value of a HotSpot option, or the empty string if there is none. */
    private static String flag(String name) {
        try {
            var hotSpot = MANAGED ? ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class) : null;
            return hotSpot == null ? "" : hotSpot.getVMOption(name).getValue();
        } catch (IllegalArgumentException unknownOption) {
            return "";
        }
    }

    /** By class rather than in the boot layer, because a launcher may load a module after the JVM has started. */
    private static boolean hasClass(String name) {
        try {
            Class.forName(name, false, ClassLoader.getPlatformClassLoader());
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }
}
