package dev.bff.cli;

import dev.bff.api.InvalidInputException;
import dev.bff.api.Prior;
import dev.bff.core.Analysis;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.Dataset;
import dev.bff.meta.Pool;
import dev.bff.meta.PoolingModel;
import dev.bff.meta.table.StudyTable;
import dev.bff.report.Breakdown;
import dev.bff.report.Format;
import dev.bff.report.ReportOptions;
import dev.bff.report.Reports;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** {@code bff meta}. */
final class MetaCommand implements Command {

    @Override
    public String name() {
        return "meta";
    }

    @Override
    public String summary() {
        return "The pooled Bayes factor function of a table of studies.";
    }

    @Override
    public List<String> examples() {
        return List.of(
                "bff meta examples/many-labs-3.csv --test correlation --nu mom",
                "bff meta examples/four-t-tests.csv --model common --leave-one-out --report pooled.html");
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.table(true)
                .option(
                        "--model",
                        "MODEL",
                        "independent (default: each study has its own effect) or common (all share one).")
                .flag("--skip-invalid", "Leave out rows with missing or bad cells, and list them.")
                .flag("--studies", "Show each study's own evidence.")
                .flag("--leave-one-out", "Show the pooled evidence without each study.")
                .flag("--cumulative", "Show the evidence as the studies accumulate.")
                .option("--order-by", "COLUMN", "Take the studies in this column's order, in place of the file's.")
                .option(
                        "--at",
                        "GRID",
                        "The effects at which those three are shown. Default: a short --omega list, or else the pooled peak, or a small effect.")
                .option("--subgroups", "COLUMN", "Also pool the studies that share each value of this column.")
                .model()
                .data()
                .effects()
                .integration()
                .output(Format.TEXT)
                .labels()
                .plot()
                .page()
                .threads();
    }

    @Override
    public int run(Call call) throws IOException {
        var choices = new Choices(call);
        PoolingModel model = call.choice("--model", PoolingModel.INDEPENDENT);
        List<Choices.Variant> variants = choices.variants();
        return call.emit(defaults -> {
            ReportOptions options = breakdowns(call, defaults);
            Dataset dataset = read(call, choices, variants);
            var pools = new ArrayList<Pool>();
            for (Choices.Variant variant : variants) {
                Pool pool = dataset.pool(model, choices.base().with(variant.values()));
                pool = variant.estimated().isEmpty() ? pool : estimated(pool, variant.estimated());
                pools.add(call.text("--order-by").map(pool::orderedBy).orElse(pool));
            }
            return Reports.pools(pools, options.withDataset(dataset));
        });
    }

    private static Dataset read(Call call, Choices choices, List<Choices.Variant> variants) {
        try (StudyTable table = Tables.open(call)) {
            choices.requireUsable(table);
            for (Choices.Variant variant : variants) {
                if (!variant.estimated().isEmpty() && table.gives(variant.estimated())) {
                    throw new InvalidInputException(variant.estimated()
                            + " is both a column and to be estimated: drop the option, or use --ignore-column.");
                }
            }
            Analysis first = choices.base().with(variants.get(0).values());
            return call.has("--skip-invalid") ? Dataset.readValid(table, first) : Dataset.read(table, first);
        }
    }

    private static Pool estimated(Pool pool, String name) {
        Prior prior = pool.members().get(0).study().model().prior();
        if (prior.shape()
                .filter(shape -> Names.keys(shape).contains(Names.key(name)))
                .isEmpty()) {
            throw new InvalidInputException(name + " is not the shape of the prior " + prior.id()
                    + ", so it cannot be estimated: give a number.");
        }
        return pool.withEstimatedShape();
    }

    private static ReportOptions breakdowns(Call call, ReportOptions defaults) {
        ReportOptions options = call.grid("--omega").map(defaults::withGrid).orElse(defaults);
        for (Breakdown breakdown : Breakdown.values()) {
            options = call.has(Syntax.optionFor(breakdown.name().toLowerCase(Locale.ROOT)))
                    ? options.with(breakdown)
                    : options;
        }
        options = call.grid("--at").map(options::withBreakdownAt).orElse(options);
        return call.text("--subgroups").map(options::withSubgroups).orElse(options);
    }
}
