package dev.bff.report.internal.content;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.report.FigurePanel;
import dev.bff.report.internal.chart.Chart;
import dev.bff.report.internal.chart.Drawing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The panels of a pool's figure. */
record PoolFigure(
        List<PoolAtOmega> views,
        Estimates estimates,
        Breakdowns breakdowns,
        Optional<Subgroups> subgroups,
        Choices options) {
    /** Returns the curves, and below them each panel that was asked for or that the model calls for. */
    List<Drawing> all(Chart curves, boolean forest) {
        var charts = new ArrayList<Drawing>(List.of(curves));
        for (FigurePanel panel : FigurePanel.values()) {
            boolean wanted =
                    switch (panel) {
                        case FOREST -> forest;
                        case FUNNEL -> options.funnel;
                        default -> panel != FigurePanel.CURVE;
                    };
            charts.addAll(wanted ? part(panel) : List.of());
        }
        return charts;
    }

    List<Drawing> only(FigurePanel panel, Supplier<Chart> curves) {
        List<Drawing> charts = panel == FigurePanel.CURVE ? List.of(curves.get()) : part(panel);
        if (charts.isEmpty()) {
            String needed = panel == FigurePanel.BUBBLE
                    ? "{{moderator}}"
                    : panel == FigurePanel.SUBGROUPS
                            ? "{{subgroups}}"
                            : "{{studies}}, {{leave_one_out}} or {{cumulative}}";
            throw InvalidInputException.of(
                    Code.MISSING_INPUT, "panel", "That {{panel}} needs " + needed + ": give it, or choose another.");
        }
        return charts;
    }

    private List<Drawing> part(FigurePanel panel) {
        return switch (panel) {
            case CURVE -> List.of();
            case FOREST -> List.of(new Forest(views, estimates, options).chart());
            case FUNNEL -> List.of(new Funnel(views.get(0).pool, estimates).chart());
            case BUBBLE ->
                estimates
                        .all()
                        .map(entry -> List.<Drawing>copyOf(Bubbles.of(entry)))
                        .filter(plots -> !plots.isEmpty())
                        .findFirst()
                        .orElse(List.of());
            case BREAKDOWNS -> options.breakdowns.isEmpty() ? List.of() : List.copyOf(breakdowns.charts());
            case SUBGROUPS -> subgroups.stream().<Drawing>map(Subgroups::chart).toList();
        };
    }
}
