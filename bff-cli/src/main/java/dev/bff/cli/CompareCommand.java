package dev.bff.cli;

import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Prior;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import dev.bff.core.Analysis;
import dev.bff.core.Grid;
import dev.bff.core.Model;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.plan.Planner;
import dev.bff.core.plan.Rate;
import dev.bff.report.Format;
import dev.bff.report.Reports;
import dev.bff.report.Spread;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** {@code bff compare}. */
final class CompareCommand implements Command {

    @Override
    public String name() {
        return "compare";
    }

    @Override
    public String summary() {
        return "Priors side by side: by D_EP, by density, or by how fast evidence grows.";
    }

    @Override
    public List<String> examples() {
        return List.of(
                "bff compare --test t-one-sample --n 16 --prior cauchy,inverse-moment:nu=1 --iqr 1:12:1",
                "bff compare --densities --prior inverse-moment --nu 1,9 --omega 0.5 --plot priors.svg",
                "bff compare --rates --test t-one-sample --omega 0.5 --plot rates.svg");
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.option(
                        "--median-noncentrality",
                        "GRID",
                        "Place each prior by the median of |λ|: a value, a list or a range. The default.")
                .option("--iqr", "GRID", "Place each two-sided prior by the interquartile range of λ.")
                .option("--omega", "GRID", "Place each prior at these effects, by its own rule.")
                .flag("--densities", "Show the priors' densities in place of D_EP.")
                .flag("--rates", "Show the distribution of log BF10 at one --omega as the sample grows.")
                .option("--true-effect", "X", "With --rates, the effect that the data have. Default: 0, a true null.")
                .option("--sizes", "GRID", "With --rates, the sizes of each group. Default: 10 to 5000.")
                .model()
                .integration()
                .output(Format.TEXT)
                .labels()
                .plot()
                .threads();
    }

    @Override
    public int run(Call call) throws IOException {
        var choices = new Choices(call);
        if (call.has("--rates")) {
            return rates(call, choices);
        }
        call.refuse("belongs to --rates", "--true-effect", "--sizes");
        List<Spread> named = Arrays.stream(Spread.values())
                .filter(spread -> call.has(option(spread)))
                .toList();
        if (named.size() > 1) {
            throw new InvalidInputException(
                    option(named.get(0)) + " and " + option(named.get(1)) + " both place the priors: give one.");
        }
        boolean densities = call.has("--densities");
        Spread spread = !named.isEmpty() ? named.get(0) : densities ? Spread.OMEGA : Spread.MEDIAN_NONCENTRALITY;
        List<Model> models = analyses(choices, densities ? choices.withAnyTest() : choices.base()).stream()
                .map(Analysis::model)
                .toList();
        choices.requireUsed(models);
        Grid values = call.grid(option(spread)).orElseGet(() -> densities ? Grid.of(0.5) : usualMedians(models.get(0)));
        return call.emit(options -> densities
                ? Reports.densities(models, spread, values, options)
                : Reports.comparison(models, spread, values, options));
    }

    private static int rates(Call call, Choices choices) throws IOException {
        call.refuse("does not go with --rates", "--densities", "--iqr", "--median-noncentrality");
        List<Analysis> analyses = analyses(choices, choices.base());
        double omega = call.required("--omega", "0.5");
        Grid sizes = call.grid("--sizes").orElseGet(() -> Rate.usualSizes(analyses.get(0)));
        choices.requireUsed(analyses.stream()
                .map(analysis -> Planner.sized(analysis, sizes.max()))
                .toList());
        return call.emit(options ->
                Reports.rates(analyses, omega, call.number("--true-effect").orElse(0), sizes, options));
    }

    /** With no prior named, every scale prior that fits the test and needs no value is compared. */
    private static List<Analysis> analyses(Choices choices, Analysis shared) {
        Support support = shared.test(List.of("statistic")).support();
        return choices.analyses(
                shared,
                shared.engine().priors().stream()
                        .filter(prior -> prior instanceof ScalePrior
                                && prior.support() == support
                                && prior.parameters().stream().noneMatch(Parameter::isRequired))
                        .map(Prior::id)
                        .toList());
    }

    /** Returns medians from where no prior can be told from H0 to where most can. */
    private static Grid usualMedians(Model model) {
        double step = model.test().support() == Support.SIGNED
                ? 0.25
                : Digits.roundUp(0.6 + 0.3 * Math.sqrt(model.design().dimension()));
        return Grid.range(step, 24 * step, step);
    }

    private static String option(Spread spread) {
        return Syntax.optionFor(spread.name().toLowerCase(Locale.ROOT));
    }
}
