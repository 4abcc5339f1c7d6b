package dev.bff.meta;

import dev.bff.api.LogSum;
import dev.bff.meta.internal.pooling.JointLikelihood;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/**
 * How a pool's data weigh its models against each other, with the prior at one ω and with H0 and H1 at even odds.
 *
 * @param models those that are averaged; empty if the pooling declares none
 * @param features for each feature, such as {@code heterogeneity} or {@code bias}, the log Bayes factor of the models that have it over those
 *     that do not
 */
@API(status = API.Status.STABLE, since = "0.2.0")
public record ModelEvidence(List<Share> models, Map<String, Double> features) {
    /** The feature of models whose true effects differ. */
    public static final String HETEROGENEITY = "heterogeneity";

    /**
     * One model's chances.
     *
     * @param logEvidence the log of its marginal likelihood over that of the whole average
     */
    public record Share(String name, double priorChance, double posteriorChance, double logEvidence) {}

    /** Takes each model with its evidence, and whether the pooling declared them. Those that the framework made up have no shares to show. */
    static ModelEvidence of(List<JointLikelihood.Weighed> all, boolean areDeclared) {
        List<JointLikelihood.Weighed> averaged =
                all.stream().filter(one -> one.model().rivalFor().isEmpty()).toList();
        double logMean = logMean(averaged);
        double weight = weight(averaged);
        var features = new TreeMap<String, Double>();
        for (String feature : averaged.stream()
                .flatMap(one -> one.model().features().stream())
                .distinct()
                .toList()) {
            Map<Boolean, List<JointLikelihood.Weighed>> sides = all.stream()
                    .filter(one -> one.model().rivalFor().orElse(feature).equals(feature))
                    .collect(Collectors.groupingBy(one -> one.model().features().contains(feature)));
            if (sides.size() == 2) {
                features.put(feature, logMean(sides.getOrDefault(true, all)) - logMean(sides.getOrDefault(false, all)));
            }
        }
        return new ModelEvidence(
                averaged.stream()
                        .filter(one -> areDeclared)
                        .map(one -> new Share(
                                one.model().name(),
                                one.model().weight() / weight,
                                Math.exp(one.logMarginal() - logMean) / weight,
                                one.logMarginal() - Math.log(one.model().weight()) - logMean))
                        .toList(),
                Collections.unmodifiableMap(features));
    }

    private static double weight(List<JointLikelihood.Weighed> models) {
        return models.stream().mapToDouble(one -> one.model().weight()).sum();
    }

    private static double logMean(List<JointLikelihood.Weighed> models) {
        return LogSum.of(models.stream()
                        .mapToDouble(JointLikelihood.Weighed::logMarginal)
                        .toArray())
                - Math.log(weight(models));
    }
}
