package dev.tosval.offheap;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks that the JVM lets Chronicle reach what it needs, so that a host learns of every missing flag at once. */
final class JvmFlags {
    private static final List<String> OPENED = List.of("java.lang", "java.lang.reflect");
    private static final List<String> EXPORTED = List.of("jdk.internal.ref", "sun.nio.ch");

    private JvmFlags() {}

    static void require() {
        Module base = Object.class.getModule();
        Module self = JvmFlags.class.getModule();
        List<String> missing = Stream.concat(
                        OPENED.stream().filter(name -> !base.isOpen(name, self)).map(name -> flag("opens", name)),
                        EXPORTED.stream()
                                .filter(name -> !base.isExported(name, self))
                                .map(name -> flag("exports", name)))
                .collect(Collectors.toCollection(ArrayList::new));
        if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
            missing.add("--add-modules=jdk.compiler"); // Chronicle looks for javac even when it has nothing to compile
        }
        if ("deny".equals(System.getProperty("sun.misc.unsafe.memory.access"))) {
            missing.add("--sun-misc-unsafe-memory-access=allow");
        }
        if (!missing.isEmpty()) {
            throw new UnusableStoreException(
                    UnusableStoreException.Kind.MISSING_JVM_FLAGS,
                    "the Chronicle store needs these JVM flags: " + String.join(" ", missing));
        }
    }

    private static String flag(String access, String packageName) {
        return "--add-" + access + "=java.base/" + packageName + "=ALL-UNNAMED";
    }
}
