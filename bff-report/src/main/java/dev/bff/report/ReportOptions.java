package dev.bff.report;

import dev.bff.core.EvidenceScale;
import dev.bff.core.Grid;
import dev.bff.meta.Dataset;
import dev.bff.report.internal.content.Choices;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;

/** What a report shows beyond its defaults. Instances are immutable. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class ReportOptions {
    private static final ReportOptions DEFAULTS = new ReportOptions(new Choices());

    final Choices choices;

    private ReportOptions(Choices choices) {
        this.choices = choices;
    }

    /** Returns the defaults. */
    public static ReportOptions defaults() {
        return DEFAULTS;
    }

    private ReportOptions changed(Consumer<Choices> change) {
        Choices copy = choices.copy();
        change.accept(copy);
        return new ReportOptions(copy);
    }

    /** Returns a copy that words the evidence on this scale. */
    public ReportOptions withEvidenceScale(EvidenceScale scale) {
        return changed(copy -> copy.evidence = scale);
    }

    /** Returns a copy that evaluates curves at these effects, in place of a range that follows the data. */
    public ReportOptions withGrid(Grid grid) {
        return changed(copy -> copy.grid = grid);
    }

    /** Returns a copy whose provenance names the command that reproduces the result. */
    public ReportOptions withCommand(String command) {
        return changed(copy -> copy.command = command);
    }

    /** Returns a copy that names the table from which the studies came, with its hash and what was left out. */
    public ReportOptions withDataset(Dataset dataset) {
        return changed(copy -> copy.dataset = dataset);
    }

    /** Returns a copy that adds this view of a pool. */
    public ReportOptions with(Breakdown breakdown) {
        return changed(copy -> {
            var all = EnumSet.of(breakdown);
            all.addAll(copy.breakdowns);
            copy.breakdowns = all;
        });
    }

    /** Returns a copy that breaks a pool down at these effects. */
    public ReportOptions withBreakdownAt(Grid effects) {
        return changed(copy -> copy.focus = effects);
    }

    /** Returns a copy that also pools the studies that share a value of this column. */
    public ReportOptions withSubgroups(String column) {
        return changed(copy -> copy.subgroups = column);
    }

    /** Returns a copy that adds a pool's forest plot to its figure, and each study's estimate to its table. */
    public ReportOptions withForest() {
        return changed(copy -> copy.forest = true);
    }

    /** Returns a copy that adds a pool's funnel plot to its figure. */
    public ReportOptions withFunnel() {
        return changed(copy -> copy.funnel = true);
    }

    /** Returns a copy whose figure is this part of a pool's alone, as for a file of its own. */
    public ReportOptions withOnly(FigurePanel panel) {
        return changed(copy -> copy.panel = panel);
    }

    /** Returns a copy whose CSV holds a pool's posterior and heterogeneity, in place of its curve. */
    public ReportOptions withPooledEffect() {
        return changed(copy -> copy.pooledEffect = true);
    }

    /** Returns a copy that adds to a posterior its support interval at this level. */
    public ReportOptions withSupport(double level) {
        return changed(copy -> copy.support = OptionalDouble.of(level));
    }

    /** Returns a copy whose messages spell the inputs that they mention by this function, as options for instance. */
    public ReportOptions withSpelling(UnaryOperator<String> spelling) {
        return changed(copy -> copy.spelling = spelling);
    }

    /** Returns a copy whose report also states these notes. */
    public ReportOptions withNotes(List<String> notes) {
        return changed(copy -> copy.notes = List.copyOf(notes));
    }

    /** Returns a copy whose CSV is the table of a pool's terms. */
    @API(status = API.Status.STABLE, since = "0.3.0")
    public ReportOptions withTerms() {
        return changed(copy -> copy.terms = true);
    }

    /** Returns a copy whose text goes on, after the answer, to the grid, the crossings, the posteriors and all assumptions. */
    @API(status = API.Status.STABLE, since = "0.3.0")
    public ReportOptions withDetails() {
        return changed(copy -> copy.details = true);
    }

    /** Returns a copy whose tables and figures show BF01, the evidence for H0 over H1. Its CSV gains that column. */
    @API(status = API.Status.STABLE, since = "0.3.0")
    public ReportOptions withBf01() {
        return changed(copy -> copy.bf01 = true);
    }

    /** Returns a copy whose figure is the one panel at this position, from 1. */
    @API(status = API.Status.STABLE, since = "0.3.0")
    public ReportOptions withOnly(int position) {
        return changed(copy -> copy.position = position);
    }

    /** Returns a copy whose forest plot says whom the effects on each side favour. */
    @API(status = API.Status.STABLE, since = "0.3.0")
    public ReportOptions withForestSides(String left, String right) {
        return changed(copy -> copy.sides = List.of(left, right));
    }
}
