package dev.bff.poolings;

import dev.bff.api.Estimand;
import dev.bff.api.LinearModel;
import dev.bff.api.Moderator;
import dev.bff.api.PooledStudy;
import dev.bff.api.SubModel;
import dev.bff.api.Term;
import dev.bff.api.Unknown;
import dev.bff.api.UsualPriors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The terms of the studies' true effects: μ + Σ the moderators' terms + a cluster's error + the study's own. One term is tested. Where they are not, μ
 * and each moderator's coefficients are normal about 0. A model of bias builds on this, and knows nothing of its terms.
 *
 * @param meanScale the prior standard deviation of μ
 * @param moderatorScale that of a moderator's coefficient, and of the effect of a factor's group
 * @param nestedIn the column of the clusters, if the rows are nested
 * @param isClosed whether each study counts as normal, so that those coefficients are integrated in closed form
 */
record Regression(
        List<Moderator> moderators,
        Term tested,
        double meanScale,
        double moderatorScale,
        Optional<String> nestedIn,
        boolean isClosed,
        List<Estimand> estimands) {
    /** A further term, whose coefficient has a prior of its own. */
    record Shift(Unknown coefficient, ToDoubleFunction<PooledStudy> column) {}

    /** Returns the model of some studies under a prior of τ, with any further terms. Equal effects have no clusters' errors either. */
    SubModel model(String name, Unknown tau, List<Shift> shifts, List<PooledStudy> studies) {
        if (!isClosed) {
            return means(tau, shifts, studies).model(name);
        }
        LinearModel model = LinearModel.of(studies).withoutConstant();
        if (tested.equals(Term.HETEROGENEITY)) {
            model.testingHeterogeneity();
        } else if (tested.isSize()) {
            model.testingSpreadOf(tested.coefficient(), tested.moderator().orElseThrow()::columnsOf);
        } else {
            model.testing(tested.coefficient(), columnOf(tested));
        }
        for (Term term : others()) {
            model.withNormalTerm(
                    term.coefficient(),
                    study -> term.moderator()
                            .map(moderator -> moderator.columnsOf(study))
                            .orElse(new double[] {1}),
                    scaleOf(term));
        }
        shifts.forEach(shift -> model.withTerm(shift.coefficient, shift.column));
        nestedIn.filter(column -> !tau.equals(HeterogeneityPriors.NONE) || tested.equals(Term.HETEROGENEITY))
                .ifPresent(column -> model.nestedIn(study -> study.text(column)));
        if (!tested.equals(Term.MEAN)) {
            model.estimating(List.of(Estimand.of(Moderator.MEAN, meaningOf(Term.MEAN), Moderator.MEAN)));
        }
        return model.estimating(estimands).build(name, tau);
    }

    /** Returns the means of studies that keep their exact likelihoods. No term may then be a factor, and the rows may not be nested. */
    StudyMeans means(Unknown tau, List<Shift> shifts, List<PooledStudy> studies) {
        var unknowns = new ArrayList<>(List.of(tau));
        var columns = new ArrayList<>(List.of(new StudyMeans.Column(tested.coefficient(), columnOf(tested))));
        for (Term term : others()) {
            unknowns.add(Unknown.of(term.coefficient(), meaningOf(term), UsualPriors.normal(0, scaleOf(term))));
            columns.add(new StudyMeans.Column(term.coefficient(), columnOf(term)));
        }
        for (Shift shift : shifts) {
            unknowns.add(shift.coefficient);
            columns.add(new StudyMeans.Column(shift.coefficient.name(), shift.column));
        }
        return new StudyMeans(studies, unknowns, columns, tested.equals(Term.HETEROGENEITY), estimands);
    }

    /** Returns the terms of the mean that are not tested. */
    List<Term> others() {
        return Stream.concat(Stream.of(Term.MEAN), moderators.stream().map(Term::of))
                .filter(term -> !term.equals(tested))
                .toList();
    }

    private static ToDoubleFunction<PooledStudy> columnOf(Term term) {
        return term.moderator()
                .<ToDoubleFunction<PooledStudy>>map(moderator -> moderator::of)
                .orElse(study -> term.equals(Term.MEAN) ? 1 : 0);
    }

    private double scaleOf(Term term) {
        return term.equals(Term.MEAN) ? meanScale : moderatorScale;
    }

    private String meaningOf(Term term) {
        if (!term.equals(Term.MEAN)) {
            return "coefficient of " + term.name();
        }
        if (moderators.size() != 1) {
            return moderators.isEmpty() ? "mean effect" : "mean effect at the moderators' centres";
        }
        Moderator only = moderators.get(0);
        return "mean effect "
                + (only.groups().isEmpty() ? "at the mean of " + only.column() : "midway between the groups");
    }
}
