package dev.bff.report;

import dev.bff.api.Parameter;
import dev.bff.core.Model;
import dev.bff.core.Setting;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.plan.Plan;
import dev.bff.core.plan.Planner;
import dev.bff.report.internal.Axis;
import dev.bff.report.internal.Chart;
import dev.bff.report.internal.Series;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The chances of a planned study's outcomes, and its power curve. */
final class PlanReport extends Report {
    private final Planner planner;
    private final Plan plan;
    private final Model model;
    private final OptionalDouble power;

    PlanReport(Planner planner, Plan plan, OptionalDouble power, ReportOptions options) {
        super(options);
        this.planner = planner;
        this.plan = plan;
        this.power = power;
        model = plan.model();
    }

    static String sizeName(Model model) {
        return model.test().sampleSizes().size() > 1 ? "n per group" : "n";
    }

    private boolean isAchieved() {
        return plan.probability() >= power.orElse(0);
    }

    private String goal() {
        return "BF10 " + (planner.threshold() > 1 ? "≥ " : "≤ ") + Words.number(planner.threshold());
    }

    @Override
    String title() {
        return "Study plan";
    }

    @Override
    List<Model> models() {
        return List.of(model);
    }

    @Override
    Fields facts() {
        return Fields.of(
                        "Test",
                        Words.test(model) + "; " + Words.design(model) + (isAchieved() ? "" : ", which comes closest"))
                .with(
                        "Prior",
                        Words.prior(model) + ", with its " + Words.placement(model) + " at ω = "
                                + Digits.exact(planner.omega()))
                .with(
                        "Truth",
                        plan.trueEffect() == 0 ? "no effect (H0)" : "an effect of " + Digits.exact(plan.trueEffect()))
                .with("Effect", Words.meaning(model));
    }

    @Override
    Table data() {
        var record = new Fields();
        // A size that misses the power must not be taken for the answer, so its cells stay empty.
        model.test()
                .sampleSizes()
                .forEach(size -> record.with(
                        size.name(), isAchieved() ? model.testValues().get(size) : Double.NaN));
        record.with("probability", plan.probability())
                .with("misleading", plan.misleading())
                .with("inconclusive", plan.inconclusive());
        power.ifPresent(wanted -> record.with("power", wanted).with("achieved", isAchieved()));
        record.with(Setting.OMEGA, planner.omega())
                .with("true_effect", plan.trueEffect())
                .with("threshold", planner.threshold());
        return Table.of("", List.of(record.map()));
    }

    @Override
    List<Table> tables() {
        String bound = Words.number(Math.max(planner.threshold(), 1 / planner.threshold()));
        String wrong = plan.trueEffect() == 0 ? "BF10 ≥ " + bound : "BF10 ≤ 1/" + bound;
        return List.of(new Table(
                "",
                List.of("Outcome", "Meaning", "Probability"),
                List.of(
                        List.of("Threshold reached", goal(), plan.probability()),
                        List.of("Inconclusive", "1/" + bound + " < BF10 < " + bound, plan.inconclusive()),
                        List.of("Misleading", wrong, plan.misleading()))));
    }

    @Override
    public List<String> notes() {
        return isAchieved()
                ? super.notes()
                : Stream.concat(super.notes().stream(), Stream.of("No sample size achieves this power."))
                        .toList();
    }

    @Override
    public List<String> conclusions() {
        String chance = Words.percent(plan.probability());
        String aim = goal() + " (evidence for " + (planner.threshold() > 1 ? "an effect" : "no effect") + ")";
        if (power.isEmpty()) {
            return List.of("With " + Words.design(model) + ", the chance of " + aim + " is " + chance + ".");
        }
        String wanted = "a chance of " + Words.percent(power.getAsDouble()) + " of " + aim;
        return List.of(
                isAchieved()
                        ? "The smallest sample with " + wanted + " has " + Words.design(model)
                                + ", where the chance is " + chance + "."
                        : "No sample of up to " + Planner.LARGEST_SAMPLE + " has " + wanted + ": the best found is "
                                + chance + ", with " + Words.design(model) + ".");
    }

    @Override
    List<Chart> charts() {
        List<Parameter> sizes = model.test().sampleSizes();
        ToDoubleFunction<Plan> across = each ->
                sizes.isEmpty() ? each.trueEffect() : each.model().testValues().get(sizes.get(0));
        boolean equal = sizes.stream()
                        .map(size -> model.testValues().get(size))
                        .distinct()
                        .count()
                == 1;
        String title = sizes.isEmpty()
                ? "True effect (" + model.effectScale().unit() + ")"
                : "Sample size, " + (equal ? sizeName(model) : sizes.get(0).name());
        List<Plan> curve = planner.powerCurve(plan);
        String mark = Words.percent(plan.probability()) + " at " + Words.number(across.applyAsDouble(plan));
        return List.of(new Chart("", Axis.linear(title), Axis.linear("Probability"))
                .including(0)
                .including(1)
                .add(Series.of(goal().replace("BF10", "BF₁₀"), Series.Kind.BOLD, 0, curve, across, Plan::probability))
                .add(Series.of("inconclusive", Series.Kind.LINE, 1, curve, across, Plan::inconclusive))
                .add(Series.of("misleading", Series.Kind.LINE, 2, curve, across, Plan::misleading))
                .mark(across.applyAsDouble(plan), plan.probability(), mark));
    }
}
