package dev.tosval.tool.launch;

import dev.tosval.tool.Main;

/**
 * The launcher's way into {@link Main}. It adds the Vector API's module to the running JVM, as the JDK adds its own
 * agents' modules, because naming an incubator module on the command line prints a warning that cannot be turned off.
 */
public final class Launch {
    private Launch() {}

    public static void main(String[] args) {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException _) {
            // The launcher withheld the export, or this JDK differs. The scalar kernel then serves, and says so.
        }
        Main.main(args);
    }
}
