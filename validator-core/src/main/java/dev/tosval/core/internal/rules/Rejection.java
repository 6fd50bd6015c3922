package dev.tosval.core.internal.rules;

import dev.tosval.core.bytes.MutableBytes32;
import org.jspecify.annotations.Nullable;

/**
 * Why a transaction was rejected. The sentence and its values stay apart, so that nothing is allocated until somebody asks
 * for the reason. Each {@code {}} in the sentence stands for the next number, and {@code {subject}} for a key or a text.
 */
final class Rejection {
    Step step = Step.DECODING;
    String sentence = "";
    final long[] numbers = new long[4];
    final MutableBytes32 subjectKey = new MutableBytes32();

    @Nullable
    String subjectText;

    void set(Rejection other) {
        step = other.step;
        sentence = other.sentence;
        System.arraycopy(other.numbers, 0, numbers, 0, numbers.length);
        subjectKey.set(other.subjectKey);
        subjectText = other.subjectText;
    }

    String inWords() {
        StringBuilder text = new StringBuilder(sentence);
        for (int i = 0, at = text.indexOf("{}"); at >= 0; at = text.indexOf("{}")) {
            text.replace(at, at + 2, Long.toUnsignedString(numbers[i++]));
        }
        return text.toString().replace("{subject}", subjectText == null ? subjectKey.toString() : subjectText);
    }
}
