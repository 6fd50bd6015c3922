package dev.tosval.core.internal.operation;

import dev.tosval.core.builder.Payload;
import dev.tosval.core.internal.wire.PayloadFormat;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.core.internal.wire.WireWriter;

/** A payload of an opt-in rule set, as an immutable value. */
public interface Operation {
    int type();

    void write(WireWriter out);

    /** Encodes this, and reads it back so that the format alone knows the limits. */
    default Payload toPayload(PayloadFormat format) {
        WireWriter out = new WireWriter();
        write(out);
        byte[] bytes = out.toArray();
        WireReader in = new WireReader().wrap(bytes, 0, bytes.length);
        format.skipPayload(type(), in);
        if (!in.isOk()) {
            throw new IllegalArgumentException(in.fault());
        }
        return Payload.raw(type(), bytes);
    }
}
