package dev.tosval.offheap.internal.map;

import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.invoke.MethodHandles;
import net.openhft.chronicle.bytes.BytesStore;
import net.openhft.chronicle.core.shutdown.PriorityHook;
import net.openhft.chronicle.hash.VanillaGlobalMutableState;
import net.openhft.chronicle.map.ChronicleMapBuilder;

/** Prepares Chronicle once for each process, on first use: no banner, no javac, and no settings from stray files. */
final class ChronicleSetup {
    static {
        System.getProperties().putIfAbsent("chronicle.announcer.disable", "true");
        System.getProperties().putIfAbsent("system.properties", "dev/tosval/offheap/chronicle.properties");
        addShutdownHook();
        offerMapCounters();
    }

    private ChronicleSetup() {}

    /** Makes the memory view of an array. Like every way into Chronicle, it must come after the set-up. */
    static BytesStore<?, ?> view(byte[] array) {
        return BytesStore.wrap(array);
    }

    static ChronicleMapBuilder<Slice, Slice> builder() {
        SliceMarshaller marshaller = new SliceMarshaller();
        return ChronicleMapBuilder.of(Slice.class, Slice.class)
                .keyReaderAndDataAccess(marshaller, marshaller)
                .valueReaderAndDataAccess(marshaller, marshaller)
                .checksumEntries(false) // lookups never check them; the seal's checksums cover whole files
                .putReturnsNull(true)
                .removeReturnsNull(true)
                .skipCloseOnExitHook(true); // Ctrl-C must not unmap what the last block is still writing
    }

    /**
     * Chronicle adds its hook on first need, in a class initialiser that would fail for good during a shutdown. A store that
     * is closed on SIGTERM may make its first map just then. Chronicle tries only once, so let that be here.
     */
    private static void addShutdownHook() {
        try {
            PriorityHook.add(0, () -> {});
        } catch (IllegalStateException _) {
            // The process is ending, which frees all that the hook would.
        }
    }

    /** Chronicle looks for a class of this name before it compiles one, so define it as an empty subclass of ours. */
    private static void offerMapCounters() {
        ClassDesc name = ClassDesc.of(VanillaGlobalMutableState.class.getName() + "$$Native");
        ClassDesc parent = ClassDesc.of(MapCounters.class.getName());
        byte[] subclass = ClassFile.of()
                .build(
                        name,
                        type -> type.withSuperclass(parent)
                                .withMethodBody(
                                        INIT_NAME,
                                        MTD_void,
                                        ClassFile.ACC_PUBLIC,
                                        code -> code.aload(0)
                                                .invokespecial(parent, INIT_NAME, MTD_void)
                                                .return_()));
        try {
            MethodHandles.privateLookupIn(VanillaGlobalMutableState.class, MethodHandles.lookup())
                    .defineClass(subclass);
        } catch (IllegalAccessException | LinkageError _) {
            // The host has used Chronicle already or keeps it in another loader. Chronicle's own class then serves.
        }
    }
}
