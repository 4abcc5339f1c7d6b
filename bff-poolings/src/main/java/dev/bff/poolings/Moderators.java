package dev.bff.poolings;

import dev.bff.api.Code;
import dev.bff.api.Guess;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.Moderator;
import dev.bff.api.Parameter;
import dev.bff.api.PooledStudy;
import dev.bff.api.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Reads columns as moderators.
 *
 * <p>A column of two values has x = ∓½, so that its coefficient is their difference. Any other column of numbers is standardized by its sample standard
 * deviation. A column of three or more labels is a factor.
 */
final class Moderators {
    static final Parameter COLUMNS = Parameter.columns(
                    "moderator",
                    "columns of numbers or of groups on which the effect depends; the curve is then about the first")
            .optional()
            .asFallback();
    static final Parameter FACTORS = Parameter.columns("factor", "those moderators whose numbers only name groups")
            .optional()
            .asFallback();
    static final Parameter REFERENCE = Parameter.text(
                    "reference",
                    "with a moderator of two values, the one that the other is compared with, or a list of COLUMN=VALUE; by default the first to occur")
            .optional()
            .asFallback();

    private Moderators() {}

    /** Returns the moderators that the values name, in their order. */
    static List<Moderator> of(Values values, List<PooledStudy> studies) {
        if (!values.has(COLUMNS)) {
            return List.of();
        }
        if (studies.isEmpty()) {
            throw Phrases.conflict(COLUMNS, "A moderator is read from the studies, and there are none.");
        }
        List<String> columns = values.columns(COLUMNS, studies.get(0));
        List<String> factors = values.has(FACTORS) ? values.columns(FACTORS, studies.get(0)) : List.of();
        for (String factor : factors) {
            if (columns.stream().noneMatch(column -> isSameName(column, factor))) {
                throw Phrases.conflict(
                        FACTORS,
                        "factor = " + factor
                                + " is not among the moderators: add it to {{moderator}}, or leave it out.");
            }
        }
        List<Moderator> coded = columns.stream()
                .map(column -> coded(column, factors.stream().anyMatch(factor -> isSameName(column, factor)), studies))
                .toList();
        return values.has(REFERENCE) ? withReferences(coded, values.text(REFERENCE)) : coded;
    }

    /** Case, spacing and punctuation never matter in a column's name. */
    static boolean isSameName(String first, String second) {
        return key(first).equals(key(second));
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    private static Moderator coded(String column, boolean isFactor, List<PooledStudy> studies) {
        List<String> distinct = studies.stream()
                .map(study -> Moderator.valueOf(study, column))
                .distinct()
                .toList();
        if (distinct.size() < 2) {
            throw Phrases.conflict(
                    COLUMNS,
                    "The moderator " + column + " is " + distinct.get(0)
                            + " in every study, so it has no slope: choose a column that varies.");
        }
        if (distinct.size() == 2) {
            return new Moderator(column, distinct, 0, 1);
        }
        List<PooledStudy> labelled =
                studies.stream().filter(study -> study.number(column).isEmpty()).toList();
        long labels =
                labelled.stream().map(study -> study.text(column)).distinct().count();
        if (!isFactor && labels > 0 && distinct.size() - labels > labels) {
            throw Phrases.conflict(
                    COLUMNS,
                    "The moderator " + column + " holds numbers, but also words, such as '"
                            + labelled.get(0).text(column) + "' in "
                            + labelled.get(0).label()
                            + ": correct them, or make each value a group with {{factor}} " + column + ".");
        }
        if (isFactor || labels > 0) {
            return new Moderator(
                    column, distinct.stream().sorted(Moderators::compareGroups).toList(), 0, 1);
        }
        double[] numbers = studies.stream()
                .mapToDouble(study -> study.number(column).orElseThrow())
                .toArray();
        double centre = Arrays.stream(numbers).average().orElseThrow();
        double squares =
                Arrays.stream(numbers).map(x -> (x - centre) * (x - centre)).sum();
        return new Moderator(column, List.of(), centre, Math.sqrt(squares / (numbers.length - 1)));
    }

    /** A factor's groups are listed in an order that the rows' order cannot change: whole numbers first, by size, and then the rest. */
    private static int compareGroups(String first, String second) {
        int byLength = Integer.compare(digitsOf(first), digitsOf(second));
        return byLength != 0 ? byLength : first.compareTo(second);
    }

    private static int digitsOf(String group) {
        return group.matches("\\d+") ? group.length() : Integer.MAX_VALUE;
    }

    /** Puts each value that the user named first, at x = −½. A value alone holds for every moderator of two values that has it. */
    private static List<Moderator> withReferences(List<Moderator> coded, String text) {
        boolean isOneValue =
                coded.stream().anyMatch(moderator -> named(moderator, text).isPresent());
        var moderators = new ArrayList<>(coded);
        for (String item : isOneValue ? List.of(text) : Arrays.asList(text.split("\\s*[,;]\\s*"))) {
            if (coded.stream().allMatch(moderator -> named(moderator, item).isEmpty())) {
                throw unfit(item, coded);
            }
            moderators.replaceAll(moderator -> named(moderator, item)
                    .map(first -> new Moderator(
                            moderator.column(),
                            List.of(
                                    first,
                                    moderator
                                            .groups()
                                            .get(1 - moderator.groups().indexOf(first))),
                            0,
                            1))
                    .orElse(moderator));
        }
        return List.copyOf(moderators);
    }

    private static Optional<String> named(Moderator moderator, String item) {
        List<String> groups = moderator.groups().size() == 2 ? moderator.groups() : List.of();
        int equals = item.indexOf('=');
        String value = equals > 0 && isSameName(item.substring(0, equals), moderator.column())
                ? item.substring(equals + 1).strip()
                : item;
        return groups.stream()
                .filter(value::equals)
                .findFirst()
                .or(() -> groups.stream()
                        .filter(group ->
                                group.equalsIgnoreCase(value) || group.equals(value.replaceFirst("\\.0*$", "")))
                        .findFirst());
    }

    private static InvalidInputException unfit(String item, List<Moderator> moderators) {
        List<String> choices = moderators.stream()
                .filter(moderator -> moderator.groups().size() == 2)
                .flatMap(moderator -> moderator.groups().stream())
                .distinct()
                .toList();
        return Phrases.conflict(
                REFERENCE,
                "reference = " + item + " does not fit "
                        + (moderators.size() == 1
                                ? "the moderator " + moderators.get(0).column()
                                : "any of the moderators")
                        + (choices.isEmpty()
                                ? ", as only one of two values has a reference: leave it out."
                                : ": choose " + String.join(" or ", choices) + "."));
    }

    /**
     * The order of the rows is a guess at the tested moderator's reference. Numbers that rise are as a reader expects. Numbers that fall also turn the
     * estimate unexpectedly, while labels are named in its sentence, so that only a one-sided Bayes factor can mislead.
     */
    static Values doubtingReference(Values values, Moderator moderator, List<PooledStudy> studies) {
        List<String> groups = moderator.groups();
        String given = values.has(REFERENCE) ? values.text(REFERENCE) : "";
        boolean isNamed = named(moderator, given).isPresent()
                || Arrays.stream(given.split("\\s*[,;]\\s*"))
                        .anyMatch(item -> named(moderator, item).isPresent());
        boolean numbers = studies.stream()
                .allMatch(study -> study.number(moderator.column()).isPresent());
        if (isNamed
                || groups.size() != 2
                || (numbers && Double.parseDouble(groups.get(0)) < Double.parseDouble(groups.get(1)))) {
            return values;
        }
        Guess guess = Guess.of(
                Message.of(
                        Code.UNCLEAR_REFERENCE,
                        "The difference is that of " + moderator.column() + " = " + groups.get(1) + " less "
                                + groups.get(0) + ", only because " + groups.get(0)
                                + " occurs first. Name the value to compare with by {{reference}}."),
                "With " + groups.get(1) + " as the reference",
                REFERENCE,
                (given.isEmpty() ? "" : given + ",") + moderator.column() + "=" + groups.get(1));
        return values.guessing(numbers ? guess : guess.inTheEvidenceAlone());
    }
}
