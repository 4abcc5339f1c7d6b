package dev.bff.poolings;

import dev.bff.api.Code;
import dev.bff.api.Combination;
import dev.bff.api.Guess;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.Parameter;
import dev.bff.api.PooledStudy;
import dev.bff.api.SubModel;
import dev.bff.api.Unknown;
import dev.bff.api.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The models of publication bias: a {@link Selection} by p-values, PET and PEESE, and the average of RoBMA-PSMA (Bartoš et al., 2023).
 *
 * <p>Under PET a study's mean effect is μ + b s, and under PEESE μ + b s², where s is its standard error and b is half-Cauchy towards the favoured
 * direction. The average gives no bias the chance ½, PET and PEESE ⅛ each, and six selections 1/24 each.
 */
final class PublicationBias {
    static final Parameter KIND = Parameter.choice(
                    "bias",
                    "the model of publication bias; a list overlays several",
                    "none",
                    "selection",
                    "pet",
                    "peese",
                    "averaged")
            .optional()
            .asFallback();
    private static final Parameter FAVOURED = Parameter.choice(
                    "favoured", "with a bias, the direction of effect that gets published", "positive", "negative")
            .withAliases("favored")
            .withDefault(0)
            .asFallback();
    private static final Parameter CUTS = Parameter.numbers(
                    "selection_cuts", "the p-values at which the chance of publication steps down; by default 0.025")
            .atLeast(1e-12)
            .below(1)
            .optional()
            .asFallback();
    private static final Parameter SIDES = Parameter.choice(
                    "selection_sides", "how many tails those p-values count", "one-sided", "two-sided")
            .withDefault(0)
            .asFallback();
    private static final Parameter WEIGHTS = Parameter.numbers(
                    "selection_weights",
                    "the relative chance of publication beyond each cut; by default they are unknown")
            .atLeast(1e-12)
            .atMost(1e6)
            .optional()
            .asFallback();
    private static final Parameter PET_SCALE = Parameter.number(
                    "pet_scale", "the scale of the half-Cauchy prior of PET's coefficient")
            .atLeast(1e-6)
            .atMost(1e6)
            .withDefault(1)
            .asFallback();
    private static final Parameter PEESE_SCALE = Parameter.number(
                    "peese_scale", "the same for PEESE; by default the usual one for the unit")
            .atLeast(1e-30)
            .atMost(1e30)
            .optional()
            .asFallback();
    static final List<Parameter> SETTINGS = List.of(FAVOURED, CUTS, SIDES, WEIGHTS, PET_SCALE, PEESE_SCALE);
    static final List<Parameter> PARAMETERS =
            Stream.concat(Stream.of(KIND), SETTINGS.stream()).toList();

    private static final String FEATURE = "bias";

    /** The z of a two-sided p-value of 0.05. */
    private static final double SIGNIFICANT = 1.96;
    /** The average's costliest model has four unknowns, and each digit more doubles its time. */
    private static final double ACCURACY_OF_AVERAGE = 1e-4;

    private final String kind;
    private final int favoured;
    private final List<Parameter> used;
    private final Conventions conventions;
    private final Values plain;
    private final Values values;

    PublicationBias(Values given, Conventions conventions, List<PooledStudy> studies) {
        Variation.requireSigns(studies, KIND, "A model of bias");
        this.conventions = conventions;
        kind = given.choice(KIND);
        favoured = given.choice(FAVOURED).equals("positive") ? 1 : -1;
        plain = given.with(KIND, 0);
        used = switch (kind) {
            case "selection" ->
                given.choice(SIDES).equals("one-sided")
                        ? List.of(FAVOURED, CUTS, SIDES, WEIGHTS)
                        : List.of(CUTS, SIDES, WEIGHTS);
            case "pet" -> List.of(FAVOURED, PET_SCALE);
            case "peese" -> List.of(FAVOURED, PEESE_SCALE);
            default -> List.of(FAVOURED, PET_SCALE, PEESE_SCALE);
        };
        Values filled = used.contains(PEESE_SCALE)
                ? conventions.orUsual(given, PEESE_SCALE, conventions.peese(), "PEESE's coefficient")
                : given;
        filled = used.contains(CUTS) && !given.has(CUTS) ? filled.withNumbers(CUTS, List.of(0.025)) : filled;
        if (studies.stream().anyMatch(study -> study.degreesOfFreedom().isEmpty())) {
            filled = filled.assuming(
                    "Each study keeps its exact likelihood. For those that are not z or t, the standard error and the chance of a significant result are approximated, by the normal curve at the peak or, where a cell is 0, at no effect.");
        }
        values = used.contains(FAVOURED) ? doubtingDirection(filled, studies) : filled;
    }

    static boolean isChosen(Values values) {
        return values.has(KIND) && !values.choice(KIND).equals("none");
    }

    static void refuse(Values values, String companion) {
        if (isChosen(values)) {
            throw Phrases.conflict(
                    KIND,
                    "{{bias}} " + values.choice(KIND) + " cannot be combined with " + companion
                            + ": leave out one of them.");
        }
    }

    /**
     * A direction that was not given is read from the studies if most of them plainly point to it, and is otherwise a guess. Each study has one vote,
     * since it is the small ones that bias selects, and one huge trial would outweigh them.
     */
    private Values doubtingDirection(Values filled, List<PooledStudy> studies) {
        double[] levels = studies.stream()
                .filter(study -> Double.isFinite(study.standardError()))
                .mapToDouble(study -> favoured * study.estimate() / study.standardError())
                .toArray();
        double votes = Arrays.stream(levels)
                .filter(level -> Math.abs(level) > SIGNIFICANT)
                .map(Math::signum)
                .sum();
        double stouffer = Arrays.stream(levels).sum() / Math.sqrt(levels.length);
        String other = favoured > 0 ? "negative" : "positive";
        String start = "The bias is taken to favour " + conventions.side(favoured);
        if (filled.has(FAVOURED)) {
            return stouffer < -SIGNIFICANT && votes < 0
                    ? filled.warning(Message.of(
                                    Code.AGAINST_FAVOURED,
                                    start + ", but these studies point to " + other
                                            + " ones, so it corrects away from 0. If " + other
                                            + " results were the ones to be published, set {{favoured}} to " + other
                                            + ".")
                            .about(FAVOURED.name()))
                    : filled;
        }
        return stouffer > SIGNIFICANT && votes >= 0
                ? filled
                : filled.guessing(Guess.of(
                        Message.of(
                                Code.AGAINST_FAVOURED,
                                start
                                        + ", which is only the default, and not what these studies show. Say which were the ones to be published with {{favoured}}."),
                        "If it favours " + other + " ones",
                        FAVOURED,
                        other));
    }

    Combination combination(Variation variation) {
        if (kind.equals("selection")) {
            requireFit(variation);
        }
        Combination combination = Combination.ofModels(studies -> {
                    // A study without information, such as a trial without events, has no p-value to be selected on.
                    List<PooledStudy> usable = studies.stream()
                            .filter(study -> Double.isFinite(study.standardError()))
                            .toList();
                    return variation.models(values, (name, tau) -> models(name + ", ", tau, usable));
                })
                .about(variation.subject())
                .using(values)
                .adjusting(
                        variation.plain(plain),
                        "publication bias" + (used.contains(FAVOURED) ? " towards " + conventions.side(favoured) : ""))
                .alsoAssuming(assumption())
                .ignoring(Stream.concat(
                                SETTINGS.stream().filter(setting -> !used.contains(setting)),
                                Moderation.PARAMETERS.stream())
                        .toList());
        return kind.equals("averaged") ? combination.withAccuracy(ACCURACY_OF_AVERAGE) : combination;
    }

    private void requireFit(Variation variation) {
        List<Double> cuts = values.numbers(CUTS);
        if (IntStream.range(1, cuts.size()).anyMatch(i -> cuts.get(i) <= cuts.get(i - 1))) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    CUTS.name(),
                    "selection_cuts = " + Phrases.numbers(cuts)
                            + " is not allowed: give each cut once, in rising order.");
        }
        if (values.has(WEIGHTS) && values.numbers(WEIGHTS).size() != cuts.size()) {
            throw Phrases.conflict(
                    WEIGHTS,
                    "selection_weights = " + Phrases.numbers(values.numbers(WEIGHTS))
                            + " does not fit selection_cuts = " + Phrases.numbers(cuts)
                            + ": give one weight for each cut. The step below the first cut has the weight 1, and is not listed.");
        }
        int most = SubModel.MOST_UNKNOWNS - (variation == Variation.COMMON ? 0 : 1);
        if (!values.has(WEIGHTS) && cuts.size() > most) {
            throw InvalidInputException.of(
                    Code.OVER_LIMIT,
                    CUTS.name(),
                    "selection_cuts has " + cuts.size()
                            + " cuts, and this model can integrate over the weights of at most " + most
                            + ": give fewer, or fix them with {{selection_weights}}.");
        }
    }

    private List<SubModel> models(String prefix, Unknown tau, List<PooledStudy> studies) {
        SubModel none = ShiftedMeans.model(prefix + "no bias", List.of(tau), studies, study -> 1, study -> 0);
        var biased = new ArrayList<SubModel>();
        if (used.contains(PET_SCALE)) {
            biased.add(regression(prefix, "PET", values.get(PET_SCALE), 1, tau, studies));
        }
        if (used.contains(PEESE_SCALE)) {
            biased.add(regression(prefix, "PEESE", values.get(PEESE_SCALE), 2, tau, studies));
        }
        selections()
                .forEach(selection ->
                        biased.add(selection.model(prefix, tau, studies).weighted(1.0 / 24)));
        return Stream.concat(
                        Stream.of(kind.equals("averaged") ? none.weighted(0.5) : none.onlyAsRivalFor(FEATURE)),
                        biased.stream().map(model -> model.having(Set.of(FEATURE))))
                .toList();
    }

    private SubModel regression(
            String prefix, String name, double scale, int power, Unknown tau, List<PooledStudy> studies) {
        Unknown coefficient = Unknown.of(
                        name.toLowerCase(Locale.ROOT), name + " coefficient", HeterogeneityPriors.halfCauchy(scale))
                .shownAs(size -> favoured * size);
        return ShiftedMeans.model(
                        prefix + name,
                        List.of(tau, coefficient),
                        studies,
                        study -> 1,
                        study -> favoured * Math.pow(study.standardError(), power))
                .weighted(1.0 / 8);
    }

    private List<Selection> selections() {
        if (kind.equals("selection")) {
            return List.of(new Selection(
                    values.choice(SIDES).equals("one-sided") ? 1 : 2,
                    favoured,
                    values.numbers(CUTS),
                    values.has(WEIGHTS) ? values.numbers(WEIGHTS) : List.of()));
        }
        return kind.equals("averaged")
                ? List.of(
                        unknown(2, 0.05),
                        unknown(2, 0.05, 0.1),
                        unknown(1, 0.05),
                        unknown(1, 0.025, 0.05),
                        unknown(1, 0.05, 0.5),
                        unknown(1, 0.025, 0.05, 0.5))
                : List.of();
    }

    private Selection unknown(int sides, double... cuts) {
        return new Selection(sides, favoured, Arrays.stream(cuts).boxed().toList(), List.of());
    }

    private String assumption() {
        String towards = values.choice(FAVOURED);
        return switch (kind) {
            case "selection" ->
                "Under both hypotheses, a study's chance of publication steps down as its p-value passes each cut"
                        + (values.has(WEIGHTS)
                                ? ", to the weights given."
                                : ", to weights that are sorted uniform variables.");
            case "pet" ->
                "Under both hypotheses, a study's effect is shifted towards " + towards
                        + " values in proportion to its standard error (PET).";
            case "peese" ->
                "Under both hypotheses, a study's effect is shifted towards " + towards
                        + " values in proportion to its variance (PEESE).";
            default ->
                "Under both hypotheses there is, with even odds, no publication bias, or one of PET, PEESE and six selections by p-value.";
        };
    }
}
