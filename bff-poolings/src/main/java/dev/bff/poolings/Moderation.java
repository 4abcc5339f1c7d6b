package dev.bff.poolings;

import dev.bff.api.Code;
import dev.bff.api.Combination;
import dev.bff.api.Distribution;
import dev.bff.api.Guess;
import dev.bff.api.Message;
import dev.bff.api.Moderator;
import dev.bff.api.Parameter;
import dev.bff.api.PooledStudy;
import dev.bff.api.Unknown;
import dev.bff.api.Values;
import java.util.Arrays;
import java.util.List;

/**
 * Meta-regression on one column: study i's mean effect is μ + βxᵢ, and the tested effect is β. Under both hypotheses μ is normal about 0.
 *
 * <p>A column of two values has x = ∓½, the first to occur being −½, so that β is their difference. Any other column of numbers is standardized by
 * its sample standard deviation.
 */
final class Moderation {
    static final Parameter COLUMN = Parameter.column(
                    "moderator",
                    "a column of numbers or of two groups; the curve is then about its slope, or their difference")
            .optional()
            .asFallback();
    private static final Parameter MEAN_SCALE = Parameter.number(
                    "mean_scale",
                    "with a moderator, the prior standard deviation of the mean effect; by default the usual one for the unit")
            .atLeast(1e-30)
            .atMost(1e30)
            .optional()
            .asFallback();
    private static final Parameter REFERENCE = Parameter.text(
                    "reference",
                    "with a moderator of two values, the one that the other is compared with; by default the first to occur")
            .optional()
            .asFallback();
    static final List<Parameter> PARAMETERS = List.of(COLUMN, MEAN_SCALE, REFERENCE);

    private Moderation() {}

    static Combination combination(Variation variation, Values given, Conventions conventions, List<PooledStudy> all) {
        Variation.requireSigns(all, COLUMN, "A moderator");
        Values scaled = conventions.orUsual(given, MEAN_SCALE, conventions.effect(), "the mean effect");
        Moderator moderator = withReference(coding(given.text(COLUMN), all), given);
        Values values = doubtingReference(
                given.has(MEAN_SCALE) ? scaled : conventions.doubtingMean(scaled, MEAN_SCALE), moderator, all);
        String meaning = "mean effect "
                + (moderator.groups().isEmpty() ? "at the mean of " + moderator.column() : "midway between the groups");
        Unknown mean = Unknown.of(
                Moderator.MEAN,
                meaning,
                Distribution.continuous(0, values.get(MEAN_SCALE), y -> -0.5 * (y * y + Math.log(2 * Math.PI))));
        String slope = moderator.groups().isEmpty()
                ? "its change for each standard deviation of " + moderator.column() + " ("
                        + Phrases.number(moderator.unit()) + ")"
                : "its value where " + moderator.column() + " is "
                        + moderator.groups().get(1) + " less that where it is "
                        + moderator.groups().get(0);
        return Combination.ofModels(studies -> variation.models(
                        values,
                        (name, tau) -> List.of(
                                ShiftedMeans.model(name, List.of(tau, mean), studies, moderator::of, study -> 1))))
                .aboutSlopeOf(moderator)
                .using(values)
                .ignoring(PublicationBias.SETTINGS)
                .alsoAssuming("Here that effect depends on " + moderator.column()
                        + ", and the prior at ω is instead that of " + slope + ".");
    }

    /** Puts the value that the user named first, at x = −½. */
    private static Moderator withReference(Moderator coded, Values values) {
        if (!values.has(REFERENCE)) {
            return coded;
        }
        String named = values.text(REFERENCE);
        List<String> groups = coded.groups();
        String reference = groups.stream()
                .filter(named::equals)
                .findFirst()
                .or(() -> groups.stream()
                        .filter(group ->
                                group.equalsIgnoreCase(named) || group.equals(named.replaceFirst("\\.0*$", "")))
                        .findFirst())
                .orElseThrow(() -> Phrases.conflict(
                        REFERENCE,
                        "reference = " + named + " does not fit the moderator " + coded.column()
                                + (groups.isEmpty()
                                        ? ", which is a slope and has no groups: leave it out."
                                        : ": choose " + String.join(" or ", groups) + ".")));
        return new Moderator(coded.column(), List.of(reference, groups.get(1 - groups.indexOf(reference))), 0, 1);
    }

    /**
     * The order of the rows is a guess at the reference. Numbers that rise are as a reader expects. Numbers that fall also turn the estimate
     * unexpectedly, while labels are named in its sentence, so that only a one-sided Bayes factor can mislead.
     */
    private static Values doubtingReference(Values values, Moderator moderator, List<PooledStudy> studies) {
        List<String> groups = moderator.groups();
        boolean numbers = studies.stream()
                .allMatch(study -> study.number(moderator.column()).isPresent());
        if (values.has(REFERENCE)
                || groups.isEmpty()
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
                groups.get(1));
        return values.guessing(numbers ? guess : guess.inTheEvidenceAlone());
    }

    private static Moderator coding(String column, List<PooledStudy> studies) {
        List<String> distinct = studies.stream()
                .map(study -> Moderator.valueOf(study, column))
                .distinct()
                .toList();
        if (distinct.size() < 2) {
            throw Phrases.conflict(
                    COLUMN,
                    "The moderator " + column + " is " + distinct.get(0)
                            + " in every study, so it has no slope: choose a column that varies.");
        }
        if (distinct.size() == 2) {
            return new Moderator(column, distinct, 0, 1);
        }
        studies.stream()
                .filter(study -> study.number(column).isEmpty())
                .findFirst()
                .ifPresent(study -> {
                    throw Phrases.conflict(
                            COLUMN,
                            "The moderator " + column + " has " + distinct.size()
                                    + " values that are not all numbers, such as '" + study.text(column) + "' in "
                                    + study.label()
                                    + ", and one slope can compare only two labels: keep two with {{where}} " + column
                                    + "=A|B, or give numbers.");
                });
        double[] numbers = studies.stream()
                .mapToDouble(study -> study.number(column).orElseThrow())
                .toArray();
        double centre = Arrays.stream(numbers).average().orElseThrow();
        return new Moderator(
                column,
                List.of(),
                centre,
                Math.sqrt(Arrays.stream(numbers)
                                .map(x -> (x - centre) * (x - centre))
                                .sum()
                        / (numbers.length - 1)));
    }
}
