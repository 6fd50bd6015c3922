package dev.tosval.offheap.internal.map;

import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.hash.Data;
import net.openhft.chronicle.hash.serialization.DataAccess;
import net.openhft.chronicle.hash.serialization.SizedReader;
import net.openhft.chronicle.wire.WireIn;
import net.openhft.chronicle.wire.WireOut;
import org.jspecify.annotations.Nullable;

/** Tells Chronicle that a {@link Slice} is its own serialised form. It has no state. */
final class SliceMarshaller implements DataAccess<Slice>, SizedReader<Slice> {
    @Override
    public Slice read(Bytes<?> in, long size, @Nullable Slice using) {
        Slice slice = using != null ? using : new Slice((int) size);
        slice.meet(in, (int) size);
        return slice;
    }

    @Override
    public Data<Slice> getData(Slice instance) {
        return instance.data();
    }

    @Override
    public void uninit() {}

    @Override
    public SliceMarshaller copy() {
        return this;
    }

    @Override
    public void readMarshallable(WireIn wire) {}

    @Override
    public void writeMarshallable(WireOut wire) {}
}
