package dev.tosval.history.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.CountingStream;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.io.Limits;
import dev.tosval.pipeline.internal.json.SyntaxFault;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Walks the structure of streamed JSON within the {@link Limits}. It stands on one value, which the caller reads,
 * enters or {@linkplain #skip skips}. A null counts as an empty object or array. Every fault is an {@link
 * InputException} with the place.
 *
 * <pre>
 * for (in.enterObject(); in.nextMember(); ) {
 *     switch (in.name()) {
 *         case "nonce" -&gt; nonce = in.unsigned();
 *         default -&gt; in.skipUnknown(MEMBERS);
 *     }
 * }
 * </pre>
 */
public abstract sealed class JsonCursor implements AutoCloseable permits JsonInput {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Limits.STRING_CHARS)
                    .maxNameLength(Limits.NAME_CHARS)
                    .maxNestingDepth(Limits.NESTING)
                    .build())
            .build();

    final JsonParser parser;

    private final Input input;
    private final CountingStream record;
    private final UnknownMembers unknownMembers = new UnknownMembers();
    private int recordItems;
    private boolean enteredNull;
    private @Nullable InputException unreadable;

    // The members seen in each open object, outermost first, and where each object's members start.
    private final List<String> names = new ArrayList<>();
    private final int[] firstName = new int[Limits.NESTING + 2];
    private String name = "";

    JsonCursor(Input input) {
        this.input = input;
        record = new CountingStream(input.stream(), Limits.RECORD_BYTES);
        try {
            parser = FACTORY.createParser(record).disable(JsonParser.Feature.AUTO_CLOSE_SOURCE);
        } catch (IOException e) {
            throw new InputException(input.name(), "", e);
        }
    }

    /** Moves to the next top-level value, or returns false at the end of the input. */
    public final boolean nextDocument() {
        startRecord();
        return advance() != null;
    }

    /** Moves to the top-level value of a file that must have one. */
    public final void firstDocument() {
        if (!nextDocument()) {
            throw error("the file is empty");
        }
    }

    /** Checks that nothing follows, which also checks a gzip file's checksum. */
    public final void requireEnd() {
        if (nextDocument()) {
            throw error("more follows the end of the JSON value");
        }
    }

    /** Enters the object here. */
    public final void enterObject() {
        enter(JsonToken.START_OBJECT, "an object");
        if (!enteredNull) {
            firstName[depth()] = names.size();
        }
    }

    /** Moves to the value of the next member, or leaves the object and returns false. */
    public final boolean nextMember() {
        int first = firstName[depth()];
        if (leaveNull()) {
            return false;
        }
        if (advance() == JsonToken.END_OBJECT) {
            forgetNamesFrom(first);
            return false;
        }
        name = parser.getParsingContext().getCurrentName();
        for (int i = first; i < names.size(); i++) {
            if (names.get(i).hashCode() == name.hashCode() && names.get(i).equals(name)) {
                throw error("the member \"" + name + "\" is given twice");
            }
        }
        if (names.size() - first == Limits.OBJECT_MEMBERS) {
            throw error("an object has more than the limit of " + Limits.OBJECT_MEMBERS + " members");
        }
        names.add(name);
        advance();
        return true;
    }

    /** Returns the name of the member that {@link #nextMember} last moved to. */
    public final String name() {
        return name;
    }

    /** Enters the array here. */
    public final void enterArray() {
        enter(JsonToken.START_ARRAY, "an array");
    }

    /** Moves to the next item, or leaves the array and returns false. The limits of a record start afresh. */
    public final boolean nextRecord() {
        startRecord();
        return nextItem();
    }

    /** Moves to the next item of an array inside a record, or leaves the array and returns false. */
    public final boolean nextItem() {
        if (leaveNull() || advance() == JsonToken.END_ARRAY) {
            return false;
        }
        countItem();
        return true;
    }

    /** Passes over the value here. */
    public final void skip() {
        try {
            parser.skipChildren();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** Passes over the member here, which is none of the {@code known} ones, and warns the first time that its name is seen. */
    public final void skipUnknown(Collection<String> known) {
        unknownMembers.warningFor(name, known).ifPresent(this::warn);
        skip();
    }

    /** Sends a warning about the value here to wherever those of the {@link Input} go. */
    public final void warn(String sentence) {
        input.warn("line " + line(), sentence);
    }

    /**
     * Reads the value here. If its content is refused, passes over the rest and returns the refusal for the caller to
     * throw or drop. Broken JSON is thrown at once.
     */
    public final Optional<InputException> attempt(Runnable read) {
        int outside = parser.currentToken().isStructStart() ? depth() - 1 : depth();
        int knownNames = names.size();
        try {
            read.run();
            return Optional.empty();
        } catch (InputException refusal) {
            if (unreadable != null) {
                throw unreadable;
            }
            while (depth() > outside) {
                advance();
            }
            forgetNamesFrom(knownNames);
            return Optional.of(refusal);
        }
    }

    /** Returns whether the value here is null. */
    public final boolean isNull() {
        return parser.hasToken(JsonToken.VALUE_NULL);
    }

    /** Returns whether the value here is an array. */
    public final boolean isArray() {
        return parser.hasToken(JsonToken.START_ARRAY);
    }

    /** Returns whether the value here is an object. */
    public final boolean isObject() {
        return parser.hasToken(JsonToken.START_OBJECT);
    }

    /** Returns the line on which the value here starts. */
    public final int line() {
        return parser.currentTokenLocation().getLineNr();
    }

    /** Blames the value here. */
    public final InputException error(String reason) {
        return errorAt(parser.hasCurrentToken() ? parser.currentTokenLocation() : parser.currentLocation(), reason);
    }

    /** Blames a line noted earlier. */
    public final InputException error(int line, String reason) {
        return new InputException(input.name(), "line " + line, reason);
    }

    /** Closes the input too. */
    @Override
    public final void close() {
        try (input) {
            parser.close();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    final void countItem() {
        if (++recordItems > Limits.RECORD_ITEMS) {
            throw error("one record has more than the limit of " + Limits.RECORD_ITEMS + " items");
        }
    }

    final InputException expected(String what) {
        String found = switch (parser.currentToken()) {
            case START_OBJECT -> "an object";
            case START_ARRAY -> "an array";
            case VALUE_STRING -> "a string";
            case VALUE_NULL -> "null";
            case VALUE_TRUE, VALUE_FALSE -> "a boolean";
            default -> "a number";
        };
        return valueError("expected " + what + ", found " + found);
    }

    /** Blames the value here, with the name of the nearest member that holds it. */
    final InputException valueError(String reason) {
        return error(names.isEmpty() ? reason : names.getLast() + ": " + reason);
    }

    final InputException unreadable(IOException cause) {
        if (cause instanceof JsonProcessingException json) {
            JsonLocation place = Objects.requireNonNullElse(json.getLocation(), parser.currentLocation());
            unreadable = errorAt(place, SyntaxFault.inWords(json));
        } else {
            unreadable = new InputException(
                    input.name(), "line " + parser.currentLocation().getLineNr(), cause);
        }
        return unreadable;
    }

    private InputException errorAt(JsonLocation place, String reason) {
        // The column is an int, which a state on one line can overflow.
        String within = place.getByteOffset() > Integer.MAX_VALUE
                ? ", offset " + place.getByteOffset()
                : ", column " + Math.max(place.getColumnNr(), 1);
        return new InputException(input.name(), "line " + place.getLineNr() + within, reason);
    }

    private void enter(JsonToken start, String what) {
        enteredNull = isNull();
        if (!enteredNull && !parser.hasToken(start)) {
            throw expected(what);
        }
    }

    private boolean leaveNull() {
        boolean wasInNull = enteredNull;
        enteredNull = false;
        return wasInNull;
    }

    private void forgetNamesFrom(int first) {
        while (names.size() > first) {
            names.removeLast();
        }
    }

    private void startRecord() {
        record.restart();
        recordItems = 0;
    }

    private int depth() {
        return parser.getParsingContext().getNestingDepth();
    }

    private @Nullable JsonToken advance() {
        try {
            return parser.nextToken();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }
}
