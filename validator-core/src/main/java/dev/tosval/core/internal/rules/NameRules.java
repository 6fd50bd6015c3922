package dev.tosval.core.internal.rules;

import static dev.tosval.core.internal.primitive.Unsigned.below;

import dev.tosval.core.block.Verdict;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** RegisterName. Names are compared and stored in lower case. */
final class NameRules implements PayloadRules {
    private static final long MIN_FEE = 10_000_000;
    private static final Set<String> RESERVED = Set.of("""
            abuse address admin administrator all anonymous anyone api authentic block bridge cert contact daemon
            default dev developer devnet dns everyone example foundation ftp governance guest hash hostmaster imap info
            ldap localhost mail mainnet mod moderator network nobody node none ntp null official oracle pop postmaster
            real root rpc security smtp ssh ssl staff stagenet support system team telnet test testnet tls tos
            tosnetwork transaction treasury true tx undefined unknown user validator verified wallet webmaster www
            """.split("\\s"));
    private static final List<String> CONFUSING_PREFIXES = List.of("tos1", "tst1");
    private static final List<String> CONFUSING_WORDS = List.of("official", "verified", "authentic", "support", "help");

    private String name = "";

    @Override
    public boolean check(Judgement j) {
        String given = new String(
                j.tx.bytes(), j.tx.payloadOffset() + 1, j.tx.payloadLength() - 1, StandardCharsets.ISO_8859_1);
        if (given.chars().anyMatch(c -> c >= 0x80)
                || isSpace(given.charAt(0))
                || isSpace(given.charAt(given.length() - 1))) {
            return j.outcome.reject(
                    Verdict.INVALID_NAME_CHARACTER, "the name is not ASCII, or starts or ends with white space");
        }
        name = given.toLowerCase(Locale.ROOT);
        return isWellSpelt(j.outcome) && isAvailable(j);
    }

    private boolean isWellSpelt(Outcome outcome) {
        if (!isLetter(name.charAt(0))) {
            return outcome.reject(Verdict.INVALID_NAME_START, "the name does not start with a letter");
        }
        if (isSeparator(name.charAt(name.length() - 1))) {
            return outcome.reject(Verdict.INVALID_NAME_END, "the name ends with a separator");
        }
        for (int i = 1; i < name.length(); i++) {
            char c = name.charAt(i);
            if (!isLetter(c) && !isSeparator(c) && (c < '0' || c > '9')) {
                return outcome.reject(
                        Verdict.INVALID_NAME_CHARACTER, "byte {} of the name is not a letter, digit or separator", i);
            }
            if (isSeparator(c) && isSeparator(name.charAt(i - 1))) {
                return outcome.reject(
                        Verdict.CONSECUTIVE_SEPARATORS, "bytes {} and {} of the name are both separators", i - 1L, i);
            }
        }
        return true;
    }

    private boolean isAvailable(Judgement j) {
        Outcome outcome = j.outcome.about(name); // by now it is safe to print
        if (RESERVED.contains(name)) {
            return outcome.reject(Verdict.RESERVED_NAME, "the name {subject} is reserved");
        }
        if (CONFUSING_PREFIXES.stream().anyMatch(name::startsWith)
                || CONFUSING_WORDS.stream().anyMatch(name::contains)) {
            return outcome.reject(Verdict.CONFUSING_NAME, "the name {subject} looks like an address or an authority");
        }
        if (below(j.tx.fee(), MIN_FEE)) {
            return outcome.reject(Verdict.INSUFFICIENT_TNS_FEE, "the fee is {}; a name costs {}", j.tx.fee(), MIN_FEE);
        }
        return isFree(j);
    }

    @Override
    public boolean checkAgain(Judgement j) {
        return isFree(j);
    }

    private boolean isFree(Judgement j) {
        if (j.ledger().name(name).exists()) {
            return j.outcome.about(name).reject(Verdict.NAME_ALREADY_REGISTERED, "the name {subject} has an owner");
        }
        return !j.ledger().nameOwner(j.tx.source()).exists()
                || j.outcome.reject(Verdict.ACCOUNT_ALREADY_HAS_NAME, "the source already has a name");
    }

    @Override
    public void listSpending(Judgement j, Spending spending) {}

    @Override
    public boolean apply(Judgement j) {
        j.ledger().addName(name, j.tx.source());
        return true;
    }

    private static boolean isSpace(char c) {
        return c == ' ' || (c >= '\t' && c <= '\r');
    }

    private static boolean isLetter(char c) {
        return c >= 'a' && c <= 'z';
    }

    private static boolean isSeparator(char c) {
        return c == '.' || c == '-' || c == '_';
    }
}
