package dev.tosval.audit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.pipeline.oversight.finding.Finding;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Writes findings as JSON Lines, and leaves the stream open. */
final class FindingsWriter implements AutoCloseable {
    private final JsonGenerator json;

    FindingsWriter(OutputStream out) throws IOException {
        json = JsonFactory.builder()
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .build()
                .createGenerator(out)
                .setRootValueSeparator(null);
    }

    void write(Finding finding) {
        try {
            new JsonObject()
                    .put("topoheight", finding.topoheight())
                    .put("index", finding.index())
                    .put("account", finding.account())
                    .put("kind", finding.kind().label())
                    .put("severity", finding.severity().label())
                    .put("message", finding.message())
                    .putIfPresent("hash", finding.transaction().orElse(null))
                    .putIfPresent("pool", finding.pool().orElse(null))
                    .writeTo(json);
            json.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        json.close();
    }
}
