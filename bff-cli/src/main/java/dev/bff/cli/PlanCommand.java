package dev.bff.cli;

import dev.bff.core.Analysis;
import dev.bff.core.Model;
import dev.bff.core.plan.Planner;
import dev.bff.report.Format;
import dev.bff.report.Reports;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;

/** {@code bff plan}. */
final class PlanCommand implements Command {

    @Override
    public String name() {
        return "plan";
    }

    @Override
    public String summary() {
        return "The chance that a study reaches a level of evidence, or the sample that it needs.";
    }

    @Override
    public List<String> examples() {
        return List.of(
                "bff plan --test t-two-sample --n1 50 --n2 50 --omega 0.5 --true-effect 0.5 --threshold 10",
                "bff plan --test t-two-sample --power 0.8 --omega 0.5 --true-effect 0.5 --plot power.svg");
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.option("--omega", "X", "The effect at which the analysis's prior sits. Required.")
                .option("--true-effect", "X", "The effect that the data will have; 0 for a true null. Required.")
                .option("--threshold", "X", "The BF10 to reach or, if below 1, to fall to. Default: 10.")
                .option("--power", "X", "In place of a sample size: find the smallest with this chance.")
                .model()
                .integration()
                .output(Format.TEXT)
                .plot()
                .threads();
    }

    @Override
    public int run(Call call) throws IOException {
        var choices = new Choices(call);
        Analysis analysis = choices.single(choices.base());
        var planner = new Planner(
                call.required("--omega", "0.5"),
                call.required("--true-effect", "0.5"),
                call.number("--threshold").orElse(10));
        OptionalDouble power = call.number("--power");
        Model model = power.isPresent() ? Planner.sized(analysis, 1e6) : analysis.model();
        choices.requireUsed(List.of(model));
        return call.emit(options -> power.isPresent()
                ? Reports.sampleSize(planner, analysis, power.getAsDouble(), options)
                : Reports.plan(planner, model, options));
    }
}
