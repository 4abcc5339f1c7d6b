package dev.bff.meta.internal.pooling;

import dev.bff.api.Likelihood;
import dev.bff.api.Pooling;
import dev.bff.core.Model;
import dev.bff.core.internal.providers.Guard;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The joint likelihood that a plug-in's own function gives. */
public final class PluginJoint implements SubsetJoint {
    private final Model unit;
    private final Guard guard;
    private final Threads threads;
    private final Function<List<Likelihood>, Likelihood> function;
    private final List<Likelihood> studies;

    public PluginJoint(
            List<StudyView> studies,
            Pooling pooling,
            Function<List<Likelihood>, Likelihood> function,
            Threads threads) {
        this.threads = threads;
        unit = JointLikelihood.unitOf(studies.stream().map(StudyView::study).toList());
        guard = new Guard(pooling);
        this.function = function;
        this.studies = studies.stream().map(StudyView::likelihood).toList();
    }

    @Override
    public Model unit() {
        return unit;
    }

    @Override
    public int size() {
        return studies.size();
    }

    @Override
    public Likelihood whole() {
        return of(Subset.first(size()));
    }

    @Override
    public Threads threads() {
        return threads;
    }

    @Override
    public Likelihood of(Subset subset) {
        List<Likelihood> chosen = IntStream.range(0, size())
                .filter(subset::contains)
                .mapToObj(studies::get)
                .toList();
        return new Stretched(
                guard.likelihood(() -> function.apply(chosen)),
                1 / unit.effectScale().noncentrality(1));
    }
}
