package dev.bff.stats;

import dev.bff.api.EffectScale;
import dev.bff.api.Measure;
import dev.bff.api.NaturalScale;
import dev.bff.api.Values;
import java.util.List;
import java.util.Optional;

/** The measures of the built-in tests, under the abbreviations that meta-analysts use, and the effect scale of each. */
final class Measures {
    static final Measure ODDS_RATIO = new Measure("or", "odds ratio");
    static final Measure RISK_RATIO = new Measure("rr", "risk ratio");
    static final Measure RISK_DIFFERENCE = new Measure("rd", "risk difference");
    static final Measure HAZARD_RATIO = new Measure("hr", "hazard ratio");
    static final Measure RATE_RATIO = new Measure("irr", "rate ratio");
    static final Measure STANDARDIZED = new Measure("smd", "standardized mean difference");
    static final Measure MEAN_DIFFERENCE = new Measure("md", "mean difference");
    static final Measure RATIO_OF_MEANS = new Measure("rom", "ratio of means");
    static final Measure PROPORTION = new Measure("proportion", "proportion");
    static final Measure LOGIT = new Measure("plo", "logit of a proportion");
    static final Measure FISHERS_Z = new Measure("zcor", "Fisher's z");

    static final List<Measure> ALL = List.of(
            STANDARDIZED,
            MEAN_DIFFERENCE,
            RATIO_OF_MEANS,
            ODDS_RATIO,
            RISK_RATIO,
            RISK_DIFFERENCE,
            HAZARD_RATIO,
            RATE_RATIO,
            PROPORTION,
            LOGIT,
            FISHERS_Z);

    /** Those in which the size of one observation is no convention, and follows from the data. */
    static final List<Measure> WITHOUT_CONVENTION = List.of(MEAN_DIFFERENCE, RATIO_OF_MEANS, RISK_DIFFERENCE);

    private Measures() {}

    /** Returns the measure that the user named, if any. */
    static Optional<Measure> named(Values values) {
        return ALL.stream().filter(measure -> measure.isNamedIn(values)).findFirst();
    }

    /** Returns the scale on which λ = multiplier · ω. A ratio's ω is its log. */
    static EffectScale scale(Measure measure, double multiplier) {
        EffectScale scale =
                switch (measure.id()) {
                    case "smd" -> EffectScales.standardizedDifference(multiplier);
                    case "zcor" -> EffectScales.fishersZ(multiplier);
                    case "proportion", "plo" -> proportion(0.5, multiplier);
                    case "md", "rd" -> EffectScale.linear(EffectScales.DEFAULT, measure.name(), multiplier);
                    case "rom" ->
                        EffectScale.linear(EffectScales.DEFAULT, "log " + measure.name(), multiplier)
                                .asLogOf(measure.name());
                    default -> EffectScales.logRatio(measure.name(), multiplier);
                };
        return scale.withMeasure(measure);
    }

    /** Returns the scale of an estimate whose variance is that of so many observations, which gives their size where no convention does. */
    static EffectScale scale(Measure measure, double standardError, double observations) {
        EffectScale scale = scale(measure, 1 / standardError);
        return WITHOUT_CONVENTION.contains(measure) ? scale.withUnitSd(standardError * Math.sqrt(observations)) : scale;
    }

    /** The effect θ is a log odds ratio against p0, and is stated as the proportion p0 e^θ / (1 − p0 + p0 e^θ). */
    static EffectScale proportion(double p0, double multiplier) {
        double nullLogit = logit(p0);
        return EffectScales.withConventionsOfLogRatio(EffectScale.linear(
                        EffectScales.DEFAULT, "log odds ratio against " + Inputs.plain(p0), multiplier))
                .withNaturalScale(new NaturalScale(
                        "proportion",
                        effect -> 1 / (1 + Math.exp(-nullLogit - effect)),
                        proportion -> logit(proportion) - nullLogit))
                .withMeasure(PROPORTION);
    }

    private static double logit(double proportion) {
        return Math.log(proportion / (1 - proportion));
    }
}
