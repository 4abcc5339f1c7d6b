package dev.bff.poolings;

import dev.bff.api.BuiltIn;
import dev.bff.api.Code;
import dev.bff.api.Combination;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.api.NamedProvider;
import dev.bff.api.Parameter;
import dev.bff.api.PooledStudy;
import dev.bff.api.Pooling;
import dev.bff.api.SubModel;
import dev.bff.api.Support;
import dev.bff.api.TestStatistic;
import dev.bff.api.Unknown;
import dev.bff.api.Values;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Three levels: the true effects of the rows in one cluster have a share ρ of τ² in common, and ρ is uniform on (0, 1). Sampling errors are
 * independent.
 *
 * <p>With rᵢ a row's estimate less μ, vᵢ = seᵢ² + (1 − ρ)τ² and a = ρτ², a cluster's log likelihood is −½ [Σ (log vᵢ + rᵢ²/vᵢ) + log(1 + a Σ 1/vᵢ) − a
 * (Σ rᵢ/vᵢ)² / (1 + a Σ 1/vᵢ)], by the Sherman–Morrison formula.
 */
@API(status = API.Status.STABLE, since = "0.2.0")
public final class MultilevelEffects extends NamedProvider implements Pooling, BuiltIn {
    private static final Parameter NESTED_IN = Parameter.column(
                    "nested_in", "the column whose values are the clusters of rows, such as papers or sites")
            .optional()
            .asFallback();
    /** It is drawn as 1 − ρ. At a large τ the likelihood lives where (1 − ρ)τ² is about se², and ρ itself would round to 1 there. */
    private static final Unknown SHARE = Unknown.of(
                    "between_share",
                    "share of τ² between clusters",
                    Distribution.continuous(0, 1, x -> 0).between(0, 1))
            .shownAs(within -> 1 - within);

    /** Makes the pooling. */
    public MultilevelEffects() {
        super(
                "multilevel",
                "The effects vary within and between clusters of rows",
                Stream.concat(
                                HeterogeneityPriors.PARAMETERS.stream(),
                                Stream.of(NESTED_IN, PublicationBias.KIND, Moderation.COLUMN, Conventions.UNIT_SD))
                        .toArray(Parameter[]::new));
    }

    @Override
    public String assumption() {
        return "The rows' true effects are normal about a mean, with a standard deviation τ under both hypotheses, and those of one cluster have a share of τ² in common. Their sampling errors are independent. The prior at ω is that of the mean.";
    }

    @Override
    public boolean takes(TestStatistic test) {
        return test.support() == Support.SIGNED;
    }

    @Override
    public Combination combine(Values values, EffectScale scale) {
        return combine(values, scale, List.of());
    }

    @Override
    public Combination combine(Values given, EffectScale scale, List<PooledStudy> all) {
        PublicationBias.refuse(given, "three levels, since rows of one cluster are not published one by one");
        if (given.has(Moderation.COLUMN)) {
            throw Phrases.conflict(
                    Moderation.COLUMN,
                    "{{moderator}} does not go with three levels: use the random model, with {{cluster}} if the moderator is the same within each cluster.");
        }
        if (!given.has(NESTED_IN)) {
            throw InvalidInputException.of(
                    Code.MISSING_INPUT,
                    NESTED_IN.name(),
                    "The multilevel model needs its clusters: name their column with {{nested_in}}.");
        }
        var conventions = new Conventions(given, scale, all);
        Values values = HeterogeneityPriors.withScale(given, conventions);
        String column = values.text(NESTED_IN);
        long clusters = all.stream().map(study -> study.text(column)).distinct().count();
        if (clusters == 1 || clusters == all.size()) {
            values =
                    values.assuming((clusters == 1 ? "All rows are in one cluster" : "Each row is a cluster of its own")
                            + ", so the data say little of the share of τ² between clusters, and its prior decides.");
        }
        if (all.stream().anyMatch(study -> study.degreesOfFreedom().orElse(0) != Double.POSITIVE_INFINITY)) {
            values = values.assuming(
                    "Three levels are exact for normal likelihoods alone, so each other row was approximated by a normal one of the same estimate and standard error.");
        }
        Unknown tau = Unknown.heterogeneity(HeterogeneityPriors.prior(values));
        return conventions.settled(Combination.ofModels(studies -> {
                    List<Cluster> nested = studies.stream()
                            .filter(study -> Double.isFinite(study.standardError()))
                            .collect(Collectors.groupingBy(
                                    study -> study.text(column), LinkedHashMap::new, Collectors.toList()))
                            .values()
                            .stream()
                            .map(Cluster::new)
                            .toList();
                    return List.of(
                            SubModel.of(
                                            "multilevel",
                                            List.of(tau, SHARE),
                                            (mean, unknowns) -> logLikelihood(nested, mean, unknowns[0], unknowns[1]))
                                    .having(Set.of(HeterogeneityPriors.FEATURE)),
                            SubModel.of("common", List.of(), (mean, unknowns) -> logLikelihood(nested, mean, 0, 0))
                                    .onlyAsRivalFor(HeterogeneityPriors.FEATURE));
                })
                .about(Combination.Kind.VARYING)
                .using(values)
                .ignoring(List.of(Moderation.COLUMN)));
    }

    private static double logLikelihood(List<Cluster> clusters, double mean, double tau, double withinShare) {
        double sum = 0;
        for (Cluster cluster : clusters) {
            sum += cluster.logLikelihood(mean, withinShare * tau * tau, (1 - withinShare) * tau * tau);
        }
        return sum;
    }

    private static final class Cluster {
        /** The factors vᵢ / seᵢ² share one logarithm until their product passes this, which leaves room for any further one. */
        private static final double LARGE = 1e20;

        private final double[] estimates;
        private final double[] variances;
        private final double[] precisions;

        Cluster(List<PooledStudy> rows) {
            estimates = rows.stream().mapToDouble(PooledStudy::estimate).toArray();
            variances = rows.stream()
                    .mapToDouble(row -> row.standardError() * row.standardError())
                    .toArray();
            precisions = Arrays.stream(variances).map(variance -> 1 / variance).toArray();
        }

        /** The squares are taken about the cluster's own weighted mean, where the formula's two large terms would cancel. */
        double logLikelihood(double mean, double within, double between) {
            double precision = 0;
            double centre = 0;
            double squares = 0;
            double logs = 0;
            double inflation = 1;
            for (int i = 0; i < estimates.length; i++) {
                double weight = 1 / (variances[i] + within);
                double gap = estimates[i] - centre;
                precision += weight;
                centre += gap * weight / precision;
                squares += weight * gap * (estimates[i] - centre);
                inflation *= 1 + within * precisions[i];
                if (inflation > LARGE) {
                    logs += Math.log(inflation);
                    inflation = 1;
                }
            }
            return -0.5
                    * (logs
                            + squares
                            + Math.log(inflation * (1 + between * precision))
                            + (centre - mean) * (centre - mean) / (1 / precision + between));
        }
    }
}
