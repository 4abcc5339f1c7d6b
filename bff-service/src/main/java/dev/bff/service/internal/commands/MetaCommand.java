package dev.bff.service.internal.commands;

import com.google.common.base.Splitter;
import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Prior;
import dev.bff.api.Values;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Grid;
import dev.bff.core.Model;
import dev.bff.core.Setting;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.Dataset;
import dev.bff.meta.DateOrder;
import dev.bff.meta.Pool;
import dev.bff.meta.table.StudyTable;
import dev.bff.report.Breakdown;
import dev.bff.report.FigurePanel;
import dev.bff.report.ReportOptions;
import dev.bff.report.Reports;
import dev.bff.service.Call;
import dev.bff.service.Input;
import dev.bff.service.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The pooled curve of a table, under one model and prior or several. */
public final class MetaCommand extends Declared {
    private static final String CORRELATION = "within_correlation";

    private static final String INNER = "inner_integrator";
    private static final int MOST_CURVES = 50;

    /** The first release had these inputs. Every other gives way to a plug-in's parameter of its name. */
    private static final Set<String> OLDEST =
            Set.of("studies", "leave_one_out", "cumulative", "order_by", "at", "subgroups");

    private static final List<Input> POOLING = Stream.of(
                    Input.value(
                            "cluster",
                            "COLUMN",
                            "Merge the rows that share a value of this column, such as those of one paper."),
                    Input.value(
                            CORRELATION,
                            "LIST",
                            "With {{cluster}}, the correlation between rows. A list shows how much it matters. Default: 0.5."),
                    Input.repeated(
                            "given",
                            "LABEL",
                            "Give the evidence of the other studies, given this one: a replication Bayes factor."),
                    Input.flag("forest", "Add a forest plot, and each study's estimate."),
                    Input.value(
                            "forest_sides",
                            "LIST",
                            "Whom the forest plot's left and right sides favour, as in vaccine,control."),
                    Input.flag("funnel", "Add a funnel plot, with the contours of significance."),
                    Input.value(
                            "panel",
                            "NAME",
                            "Draw this part of the figure alone: curve, forest, funnel, bubble, breakdowns or subgroups, or its position from 1."),
                    Input.flag("studies", "Show each study's own evidence."),
                    Input.flag("leave_one_out", "Show the pooled evidence without each study."),
                    Input.flag("cumulative", "Show the evidence as the studies accumulate."),
                    Input.value(
                            "order_by", "COLUMN", "Take the studies in this column's order, in place of the file's."),
                    Input.value(
                            "date_order",
                            "ORDER",
                            "With {{order_by}}, day-first or month-first, where a date such as 12/03/2020 could be either."),
                    Input.value(
                            "at",
                            "GRID",
                            "The effects at which studies and posteriors are shown. Default: a short {{omega}} list, or else the pooled peak, or a small effect."),
                    Input.value("subgroups", "COLUMN", "Also pool the studies that share each value of this column."),
                    Input.flag(
                            "terms",
                            "With moderators, make the CSV that of each term's estimate and Bayes factor, which JSON always has."),
                    Input.flag(
                            "pooled_effect",
                            "Make the CSV that of the posterior under H1 and the heterogeneity, which JSON always has."))
            .map(input -> OLDEST.contains(input.name()) ? input : input.yielding())
            .map(input -> input.in(Input.Group.POOLING))
            .toList();

    public MetaCommand() {
        super(
                "meta",
                "The pooled Bayes factor function of a table of studies.",
                Trait.DATA,
                Trait.NEEDS_TABLE,
                Trait.FIGURE,
                Trait.PAGE);
    }

    @Override
    public List<Input> inputs(Bff engine) {
        Input model = Input.value(
                "model",
                "LIST",
                "How the effects are related: " + Shared.ids(engine.poolings())
                        + ". A list overlays several, and each may carry its own values, as in random:bias=pet. Default: independent.");
        Input skip = Input.flag("skip_invalid", "Leave out rows with missing or bad cells, and list them.")
                .in(Input.Group.TABLE);
        Input inner = Input.value(
                INNER, "ID", "The integrator for τ and a model's next unknown. Default: bff's own nested rule.");
        List<Input> own = with(
                engine,
                model,
                Shared.EFFECTS,
                Shared.OMEGA_SCALE,
                skip,
                Shared.LABELS,
                Shared.DETAILS,
                Shared.BF01,
                Shared.STRICT);
        return joined(
                own,
                POOLING,
                Shared.NULLS,
                Shared.integration(engine),
                List.of(inner.in(Input.Group.INTEGRATION).yielding()));
    }

    @Override
    public Result run(Call call) {
        var models = new ModelVariants(call);
        var variants = new Variants(call, models.withheld());
        List<Variants.Variant> priors = variants.variants();
        if (!call.has("order_by")) {
            call.refuse("belongs to {{order_by}}", "date_order");
        }
        if (!call.has("cluster")) {
            call.refuse("belongs to {{cluster}}", CORRELATION);
        }
        if (models.poolings().stream().allMatch(pooling -> pooling.id().equals(ModelVariants.USUAL))) {
            call.refuse("needs a {{model}} in which the studies have a shared or mean effect", "pooled_effect");
        }
        double[] correlations = call.grid(CORRELATION).orElse(Grid.of(0.5)).values();
        long curves = (long) priors.size() * models.variants().size() * correlations.length;
        if (curves > MOST_CURVES) {
            throw InvalidInputException.of(
                    Code.OVER_LIMIT,
                    "model",
                    "The models, priors and correlations make more than " + MOST_CURVES
                            + " curves, which is the limit: shorten their lists.");
        }
        List<Analysis> analyses = priors.stream()
                .map(prior -> variants.base().with(prior.values()))
                .toList();
        Dataset dataset = read(call, variants, analyses.get(0), models);
        int points = call.grid(Setting.OMEGA).map(Grid::size).orElse(CurveCommand.USUAL_POINTS);
        int breakdowns = call.grid("at").map(Grid::size).orElse(points <= 10 ? points : 1);
        call.requireRoomFor(curves * (points + (long) dataset.members().size() * breakdowns), "table");
        var pools = new ArrayList<Pool>();
        List<List<Pool.Member>> studies =
                analyses.stream().map(dataset::membersUnder).toList();
        for (ModelVariants.Variant model : models.variants()) {
            for (int i = 0; i < priors.size(); i++) {
                Pool pool = model.pool(studies.get(i), analyses.get(i));
                for (double correlation : correlations) {
                    pools.add(arranged(call, pool, correlation, priors.get(i).estimated()));
                }
            }
        }
        models.requireUsedBy(pools);
        if (pools.stream().noneMatch(Pool::hasUnknowns)) {
            call.refuse("needs a {{model}} that has τ or other unknowns", INNER);
        }
        if (pools.stream().allMatch(pool -> pool.combination().terms().size() < 2)) {
            call.refuse("needs a {{moderator}}", "terms");
        }
        call.text("subgroups")
                .ifPresent(column -> call.requireRoomFor(
                        curves * points * pools.get(0).subgroups(column).size(), "subgroups"));
        ReportOptions options = options(
                call,
                pools.stream()
                        .map(pool -> pool.members().get(0).study().model())
                        .toList());
        return Result.of(Reports.pools(pools, options.withDataset(dataset).withNotes(models.notes())), 0);
    }

    static Dataset read(Call call, Variants variants, Analysis first, ModelVariants models) {
        try (StudyTable table = Tables.open(call, models.reservedColumns())) {
            var unused = new UnusedInputs(call, models.poolings());
            unused.requireUsable(table, variants);
            for (Variants.Variant variant : variants.variants()) {
                if (!variant.estimated().isEmpty() && table.gives(variant.estimated())) {
                    throw InvalidInputException.of(
                            Code.CONFLICTING_INPUTS,
                            variant.estimated(),
                            variant.estimated()
                                    + " is both a column and to be estimated: give a number, or use {{ignore_column}}.");
                }
            }
            List<String> needed = Stream.concat(models.columns().stream(), call.text("cluster").stream())
                    .flatMap(list -> Values.columnsIn(list, table::hasColumn).stream())
                    .filter(table::hasColumn)
                    .toList();
            Dataset dataset =
                    call.has("skip_invalid") ? Dataset.readValid(table, first, needed) : Dataset.read(table, first);
            unused.requireUsedByRows(dataset.members());
            return dataset;
        }
    }

    private static Pool arranged(Call call, Pool whole, double correlation, String estimated) {
        DateOrder dates = call.text("date_order")
                .map(word -> Names.choose("date_order", word, List.of(DateOrder.DAY_FIRST, DateOrder.MONTH_FIRST)))
                .orElse(DateOrder.DETECTED);
        Pool pool = call.text("order_by")
                .map(column -> whole.orderedBy(column, dates))
                .orElse(whole);
        pool = call.has("cluster") ? pool.clusteredBy(call.text("cluster").orElseThrow(), correlation) : pool;
        Prior prior = pool.members().get(0).study().model().prior();
        if (!estimated.isEmpty()
                && prior.shape()
                        .filter(shape -> Names.keys(shape).contains(Names.key(estimated)))
                        .isEmpty()) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    estimated,
                    estimated + " is not the shape of the prior " + prior.id()
                            + ", so it cannot be estimated: give a number.");
        }
        pool = estimated.isEmpty() ? pool : pool.withEstimatedShape();
        pool = call.has(INNER) && pool.hasUnknowns()
                ? pool.withInnerIntegrator(call.text(INNER).orElseThrow())
                : pool;
        return call.has("given") ? pool.given(call.texts("given")) : pool;
    }

    private static ReportOptions options(Call call, List<Model> models) {
        ReportOptions options = Shared.omegas(call, Setting.OMEGA, models)
                .map(call.options()::withGrid)
                .orElse(call.options());
        for (Breakdown breakdown : Breakdown.values()) {
            options = call.has(breakdown.name().toLowerCase(Locale.ROOT)) ? options.with(breakdown) : options;
        }
        options = call.has("forest") ? options.withForest() : options;
        options = call.has("funnel") ? options.withFunnel() : options;
        if (call.has("forest_sides")) {
            List<String> sides = Splitter.on(',')
                    .trimResults()
                    .omitEmptyStrings()
                    .splitToList(String.join(",", call.texts("forest_sides")));
            if (sides.size() != 2) {
                throw InvalidInputException.of(
                        Code.NOT_ALLOWED,
                        "forest_sides",
                        "{{forest_sides}} needs two names, the left side's and then the right's, as in vaccine,control.");
            }
            options = options.withForestSides(sides.get(0), sides.get(1)).withForest();
        }
        String panel = call.text("panel").orElse(null);
        if (panel != null) {
            options = panel.matches("\\d+")
                    ? Shared.withPanel(call, options)
                    : options.withOnly(Names.choose("panel", panel, List.of(FigurePanel.values())));
        }
        options = call.has("terms") ? options.withTerms() : options;
        options = call.has("pooled_effect") ? options.withPooledEffect() : options;
        options =
                Shared.omegas(call, "at", models).map(options::withBreakdownAt).orElse(options);
        return call.text("subgroups").map(options::withSubgroups).orElse(options);
    }
}
