package dev.bff.report.internal.content;

import dev.bff.core.EvidenceScale;
import dev.bff.core.Grid;
import dev.bff.meta.Dataset;
import dev.bff.report.Breakdown;
import dev.bff.report.FigurePanel;
import dev.bff.report.internal.wording.Words;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a report shows beyond its defaults. It is never changed once {@code ReportOptions} holds it. */
public final class Choices implements Cloneable {
    public EvidenceScale evidence = EvidenceScale.LOG;
    public @Nullable Grid grid;
    public @Nullable Grid focus;
    public @Nullable String command;
    public @Nullable Dataset dataset;
    public @Nullable String subgroups;
    public Set<Breakdown> breakdowns = Set.of();
    public List<String> notes = List.of();
    public @Nullable FigurePanel panel;
    public boolean forest;
    public boolean funnel;
    public boolean pooledEffect;
    public boolean terms;
    public boolean details;
    public boolean bf01;
    public int position;
    public List<String> sides = List.of();
    public OptionalDouble support = OptionalDouble.empty();
    public UnaryOperator<String> spelling = name -> name;

    public Choices copy() {
        try {
            return (Choices) super.clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** Returns a text about BF10 as one about the Bayes factor that is shown. */
    String named(String text) {
        return bf01 ? text.replace("BF10", "BF01").replace("BF₁₀", "BF₀₁") : text;
    }

    /** Returns the log of the Bayes factor that is shown. */
    double shown(double logBf10) {
        return bf01 ? -logBf10 : logBf10;
    }

    /** Returns that Bayes factor as it is printed. */
    String factor(double logBf10) {
        return Words.bayesFactor(shown(logBf10));
    }
}
