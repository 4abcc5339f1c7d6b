package dev.bff.stats;

import dev.bff.api.Code;
import dev.bff.api.Conversion;
import dev.bff.api.Design;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Likelihood;
import dev.bff.api.Message;
import dev.bff.api.PValues;
import dev.bff.api.Parameter;
import dev.bff.api.Restatement;
import dev.bff.api.StatisticFamily;
import dev.bff.api.Values;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What the tests of Mann and Whitney and of signed ranks share. The effect is d between latent normal scores, of which only the order is seen.
 *
 * <p>Raw values give the exact chance of that order. A statistic alone is taken as z ~ N(λ, 1), where λ is √(3/π) of what the t test's would be. That is
 * the limit for large samples and small effects.
 */
abstract class RankTest extends DeclaredTest {
    /** The most values for which the order's exact chance is computed. */
    static final int MOST_VALUES = 4000;

    /** The share of the information in normal values that their ranks keep. */
    static final double EFFICIENCY = 3 / Math.PI;

    static final Parameter Z = StatisticFamily.Z.statistic().withAliases("z");
    static final Parameter VALUES1 = Parameter.numbers("values1", "the raw values of the first group");
    static final Parameter VALUES2 = Parameter.numbers("values2", "the raw values of the second group");

    /** With fewer values than this in a group, the limiting form gets a warning. */
    private static final int FEWEST_FOR_LIMIT = 10;

    /** The limiting log ratio at its peak, z²/2, is short by a share of about z²/2N. It gets a warning from a tenth on. */
    private static final double LARGEST_SHORTFALL = 0.1;

    RankTest(Declaration declaration) {
        super(declaration
                .sampleSizes(declaration.parameters.toArray(Parameter[]::new))
                .neverInferred());
    }

    /** Returns the order of the raw values, if they were given. */
    abstract Optional<Ordering> ordering(Values values);

    /** Returns the effect's scale in the limiting form. */
    abstract EffectScale scale(Values values);

    /** Returns the conversions from raw values and from sums of ranks, and the last looks at them. */
    abstract List<Conversion> ownConversions();

    @Override
    public final Design design(Values values) {
        return new RankDesign(ordering(values), scale(values));
    }

    @Override
    public final List<Conversion> conversions() {
        var conversions = new ArrayList<>(ownConversions());
        conversions.add(Tails.z(this));
        conversions.add(PValues.direction(this, values -> ordering(values).isPresent()));
        conversions.add(Conversion.review(parameters(), this::doubted));
        return conversions;
    }

    /** The p-value may be exact, or corrected for ties or for continuity. */
    @Override
    public final List<Restatement> restatements() {
        return List.of(PValues.rangedCheck(
                Stream.concat(Stream.of(Z), parameters().stream()).toList(), values -> {
                    double z = Math.abs(values.get(Z));
                    return new Restatement.Range(
                            NormalDesign.STANDARD.survivalProbability(1.25 * z + 0.1),
                            NormalDesign.STANDARD.survivalProbability(0.9 * z - 0.25));
                }));
    }

    /** Returns the parameter that gives a statistic its sign. */
    final Parameter direction() {
        return PValues.direction(this).needs().get(0);
    }

    /** Declares that a z beside a sum of no known sign has a doubtful one too, since SPSS derives it from the smaller sum. */
    final Conversion signDoubtBeside(Parameter sum) {
        return Conversion.review(List.of(sum), values -> {
                    if (values.has(direction())) {
                        return ordering(values).isPresent() ? values : values.with(Z, Math.abs(values.get(Z)));
                    }
                    return values.get(Z) >= 0
                            ? values
                            : values.assuming(
                                    "The sign of z is taken as the effect's. SPSS prints a negative z whichever way the effect goes, and direction corrects that.");
                })
                .alsoReading(direction());
    }

    /** Declares that some raw values give the statistic and the sizes, and overrule nothing that disagrees with them. */
    final List<Conversion> fromRaw(List<Parameter> lists, Parameter... optional) {
        UnaryOperator<Values> rule = given -> {
            Ordering ordering = ordering(given).orElseThrow();
            List<Integer> sizes = ordering.ofSizes()
                    ? List.of(ordering.size())
                    : List.of(ordering.firsts(), ordering.size() - ordering.firsts());
            Values values = agreed(given, Z, ordering.z());
            for (int i = 0; i < sizes.size(); i++) {
                values = agreed(values, parameters().get(i), sizes.get(i));
            }
            return ordering.blocks().size() == 1 && !ordering.ofSizes()
                    ? values.assuming("All the values are tied, so their order says nothing, and BF10 is 1.")
                    : values;
        };
        return List.of(
                Conversion.of(
                                lists,
                                Stream.concat(Stream.of(Z), parameters().stream())
                                        .toList(),
                                rule)
                        .alsoReading(optional),
                Conversion.review(lists, rule).alsoReading(optional));
    }

    private static Values agreed(Values values, Parameter parameter, double value) {
        if (values.has(parameter) && values.get(parameter) != value) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    parameter.name(),
                    parameter.name() + " = " + Inputs.plain(values.get(parameter))
                            + " was given beside raw values, whose own is " + Inputs.plain(value) + ": leave it out.");
        }
        return values.with(parameter, value);
    }

    /** Returns the z of a sum that lies between two ends under either hypothesis, and midway between them on average under H0. */
    static double standardized(Values values, Parameter sum, double least, double most, double variance, String hint) {
        double value = values.get(sum);
        if (value < least || value > most) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    sum.name(),
                    sum.name() + " = " + Inputs.plain(value) + " is impossible with this sample, where it lies from "
                            + Inputs.plain(least) + " to " + Inputs.plain(most) + ": " + hint + ".");
        }
        return (value - (least + most) / 2) / Math.sqrt(variance);
    }

    private Values doubted(Values values) {
        Optional<Ordering> raw = ordering(values);
        if (raw.filter(RankTest::isExact).isPresent()) {
            return values;
        }
        DoubleSummaryStatistics sizes =
                parameters().stream().mapToDouble(values::get).summaryStatistics();
        boolean small = sizes.getMin() < FEWEST_FOR_LIMIT;
        if (!small && values.get(Z) * values.get(Z) / (2 * sizes.getSum()) < LARGEST_SHORTFALL) {
            return values;
        }
        return values.warning(Message.of(
                        Code.POOR_APPROXIMATION,
                        (small ? "The sample is too small" : "The effect is too large")
                                + " for the limiting form of this rank test, which then understates strong evidence and the effect"
                                + (raw.isPresent() ? "." : ": give the raw values, for an exact result."))
                .about(Z.name()));
    }

    private static boolean isExact(Ordering ordering) {
        return ordering.size() <= MOST_VALUES || (ordering.blocks().size() == 1 && !ordering.ofSizes());
    }

    /** The design of z. Where the raw values are known, they stand in for their own z. */
    private record RankDesign(Optional<Ordering> raw, EffectScale scale) implements Design {
        @Override
        public Likelihood likelihood(double z) {
            Ordering ordering = raw.filter(own -> own.z() == z).orElse(null);
            if (ordering == null) {
                return NormalDesign.STANDARDIZED.likelihood(z);
            }
            if (isExact(ordering)) {
                return new OrderLikelihood(ordering, scale.noncentrality(1));
            }
            Ordering.Limit limit = ordering.limit();
            return new Likelihood() {
                @Override
                public double logLikelihoodRatio(double noncentrality) {
                    double effect = scale.effect(noncentrality);
                    return effect * (limit.slope() - 0.5 * limit.information() * effect);
                }

                @Override
                public Shape shape() {
                    return Shape.BELL;
                }
            };
        }

        @Override
        public List<EffectScale> effectScales() {
            return List.of(scale);
        }

        @Override
        public Distribution nullDistribution() {
            return NormalDesign.STANDARDIZED.nullDistribution();
        }

        @Override
        public OptionalDouble estimateNoncentrality(double z) {
            return OptionalDouble.of(z);
        }

        @Override
        public Optional<String> approximation() {
            if (raw.isEmpty()) {
                return Optional.of(
                        "Without raw values, the rank test's z is taken in its limiting normal form, with no ties. That is an approximation, and many ties make U or W understate the evidence.");
            }
            return isExact(raw.get())
                    ? Optional.empty()
                    : Optional.of(
                            "There are too many values for the exact chance of their order, so it is taken in its limiting normal form. That is an approximation.");
        }
    }
}
