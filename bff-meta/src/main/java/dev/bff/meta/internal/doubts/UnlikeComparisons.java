package dev.bff.meta.internal.doubts;

import com.google.common.collect.Lists;
import dev.bff.api.Code;
import dev.bff.api.Message;
import dev.bff.core.internal.text.Names;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Two columns name what each row compares, and the rows compare different things, or the same in opposite orders. */
final class UnlikeComparisons {
    private static final String KIND = "(treat|treatment|trt|t|arm|group|intervention|condition|drug)";

    private UnlikeComparisons() {}

    static Optional<Message> doubt(ReadTable read) {
        Optional<Message> numbered = between(read, KIND + "(1|a)", KIND + "(2|b)", true);
        // Several drugs against a placebo make an ordinary pool, so there only a reversal is a doubt.
        return numbered.or(() -> between(read, KIND + "|experimental", "control|ctrl|comparator|comparison", false));
    }

    private static Optional<Message> between(ReadTable read, String firstName, String secondName, boolean mustBeAlike) {
        String one = column(read, firstName).orElse(null);
        String other = column(read, secondName).orElse(null);
        if (one == null || other == null) {
            return Optional.empty();
        }
        Set<List<String>> pairs = read.rows().stream()
                .map(row -> List.of(
                        row.text(one).orElse("").toLowerCase(Locale.ROOT),
                        row.text(other).orElse("").toLowerCase(Locale.ROOT)))
                .filter(pair -> !pair.contains(""))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Optional<List<String>> reversed = pairs.stream()
                .filter(pair -> !pair.get(0).equals(pair.get(1)) && pairs.contains(Lists.reverse(pair)))
                .findFirst();
        if (reversed.isEmpty() && !(mustBeAlike && pairs.size() > 1)) {
            return Optional.empty();
        }
        List<String> example = reversed.orElseGet(() -> pairs.iterator().next());
        return Optional.of(Message.of(
                        Code.UNLIKE_COMPARISONS,
                        "By the columns " + one + " and " + other + ", the rows make " + pairs.size()
                                + " different comparisons"
                                + reversed.map(pair -> ", and " + pair.get(0) + " is compared with " + pair.get(1)
                                                + " in both orders, so that their signs are opposed")
                                        .orElse("")
                                + ". Pool one comparison at a time, as with {{where}} "
                                + Names.forShell(one + "=" + example.get(0)) + " {{where}} "
                                + Names.forShell(other + "=" + example.get(1)) + ".")
                .about("where")
                .inColumn(one));
    }

    /** Returns the unused column of words that has such a name. */
    private static Optional<String> column(ReadTable read, String name) {
        return read.unusedColumns().stream()
                .filter(column -> Names.key(column).matches(name)
                        && read.cells(column).stream()
                                .anyMatch(cell -> cell.chars().anyMatch(Character::isLetter)))
                .findFirst();
    }
}
