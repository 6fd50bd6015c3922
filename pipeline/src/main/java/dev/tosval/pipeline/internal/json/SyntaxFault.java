package dev.tosval.pipeline.internal.json;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says in our words why a text is not JSON. The parser's own messages speak to programmers, of its settings and classes. */
public final class SyntaxFault {
    private static final String NOT_JSON = "not valid JSON: ";

    /** A pattern for the parser's message, and what we say. The first that fits is taken. */
    private record Wording(String theirs, String ours) {}

    private static final List<Wording> WORDINGS = List.of(
            new Wording("Unexpected end-of-input", "the file is cut short: it ends inside a JSON value"),
            new Wording(
                    "Invalid UTF-8",
                    "the text is neither UTF-8 nor UTF-16: the file is corrupt, or was saved in a legacy code page"),
            new Wording(
                    "Document nesting.*allowed \\((\\d+)", "the nesting of lists and objects exceeds the limit of $1"),
            new Wording("Name length.*allowed \\((\\d+)", "a member's name exceeds the limit of $1 characters"),
            new Wording(
                    "(String|Number) value length.*allowed \\((\\d+)", "a value exceeds the limit of $2 characters"),
            new Wording("Duplicate field '(.{0,70}).*'", "the member \"$1\" is given twice"),
            new Wording("Trailing token", "more follows the end of the JSON value"),
            new Wording("Unexpected character \\('[/#]'", NOT_JSON + "a comment is not allowed"),
            new Wording("Unexpected character \\('''", NOT_JSON + "text goes in double quotes, not single ones"),
            new Wording(
                    "Unexpected character \\('[]}]'.*(a value|valid value|double-quote)",
                    NOT_JSON + "a comma or colon has nothing after it"),
            new Wording(".*double-quote to start", NOT_JSON + "a member's name must be in double quotes"),
            new Wording(".*expecting comma", NOT_JSON + "a comma or a closing bracket is missing"),
            new Wording(".*expecting a colon", NOT_JSON + "a colon is missing after a member's name"),
            new Wording("Unexpected close marker '(.)'", NOT_JSON + "'$1' closes nothing that is open"),
            new Wording(
                    ".*(numeric value|in number)",
                    NOT_JSON + "a number must be plain digits, with no sign or leading zero"),
            new Wording(
                    "(Unrecognized|Non-standard) token '([^']{0,70})",
                    NOT_JSON + "'$2' is not a value; text goes in double quotes"),
            new Wording(
                    "Illegal unquoted character",
                    NOT_JSON + "a string holds a line break or control character, or lacks its closing quote"),
            new Wording(".*character escape", NOT_JSON + "a backslash starts no valid escape"),
            new Wording("Illegal character.*?code (\\d+)", NOT_JSON + "there is a control character, number $1"),
            new Wording("Unexpected character \\('(.)'", NOT_JSON + "'$1' cannot stand here"));

    private SyntaxFault() {}

    /** Returns the cause, without the place. */
    public static String inWords(JsonProcessingException fault) {
        for (Wording wording : WORDINGS) {
            Matcher message = Pattern.compile("(?s)" + wording.theirs + ".*").matcher(fault.getOriginalMessage());
            if (message.matches()) {
                return message.replaceFirst(wording.ours);
            }
        }
        return NOT_JSON + "something unexpected stands here";
    }
}
