package dev.bff.core;

import dev.bff.api.InvalidInputException;
import dev.bff.api.Likelihood;
import dev.bff.api.Parameter;
import dev.bff.api.ScalePrior;
import java.util.List;
import java.util.stream.Collectors;

/** One observed statistic under one model, and so one Bayes factor function. Instances are immutable. */
public final class Study extends BayesFactorFunction {
    private final Model model;
    private final double statistic;
    private final Likelihood likelihood;
    private final List<Parameter> unknownDirections;

    Study(Model model, double statistic, List<Parameter> unknownDirections) {
        this.model = model;
        this.statistic = statistic;
        this.unknownDirections = List.copyOf(unknownDirections);
        likelihood = model.likelihood(statistic);
        if (model.alternative() != Alternative.TWO_SIDED || !(model.prior() instanceof ScalePrior)) {
            requireSign("A one-sided test or an informed prior");
        }
    }

    @Override
    StudyEvaluator evaluator() {
        return new StudyEvaluator(model, likelihood);
    }

    /** Returns the same observation with one parameter of the prior changed. */
    public Study withPriorParameter(Parameter parameter, double value) {
        Model changed = model.analysis().with(parameter.name(), value).model(model.test(), model.testValues());
        return new Study(changed, statistic, unknownDirections);
    }

    /** Returns the design and the prior. */
    public Model model() {
        return model;
    }

    /** Returns the statistic, as given or as converted from another form. */
    public double statistic() {
        return statistic;
    }

    /** Returns the likelihood ratio. */
    public Likelihood likelihood() {
        return likelihood;
    }

    /** Returns the posterior of the effect under H1, for the prior at this ω. */
    public Posterior posterior(double omega) {
        requireSign("The posterior");
        return new Posterior(this, omega);
    }

    /**
     * Refuses a statistic whose sign was not given, as with a bare p-value.
     *
     * @param purpose what needs the sign, as the subject of a sentence
     */
    public void requireSign(String purpose) {
        if (!unknownDirections.isEmpty()) {
            String wanted = unknownDirections.stream()
                    .map(parameter -> parameter.name() + " (" + parameter.allowed() + ")")
                    .collect(Collectors.joining(" and "));
            throw new InvalidInputException(
                    unknownDirections.get(0).name(), purpose + " depends on the effect's sign: give " + wanted + ".");
        }
    }
}
