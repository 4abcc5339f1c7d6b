package dev.bff.meta.internal.unknowns;

import com.google.common.base.Suppliers;
import dev.bff.api.Code;
import dev.bff.api.Combination;
import dev.bff.api.Distribution;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Likelihood;
import dev.bff.api.Peak;
import dev.bff.api.PooledStudy;
import dev.bff.api.Pooling;
import dev.bff.api.SubModel;
import dev.bff.api.Support;
import dev.bff.api.Unknown;
import dev.bff.core.Model;
import dev.bff.core.Setting;
import dev.bff.core.internal.providers.Guard;
import dev.bff.core.internal.text.Digits;
import dev.bff.meta.internal.pooling.JointLikelihood;
import dev.bff.meta.internal.pooling.StudyView;
import dev.bff.meta.internal.pooling.Subset;
import dev.bff.meta.internal.pooling.SubsetJoint;
import dev.bff.meta.internal.pooling.Threads;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The joint likelihood of a pooling that gives {@linkplain SubModel models} with unknowns of their own. */
public final class ModelsJoint implements SubsetJoint {
    /** Time grows with the studies, and the costliest built-in models take minutes for so many. */
    public static final int MOST_STUDIES = 2000;
    /** The studies' own blurred ratios and chances are good to about 1e-10. */
    private static final double TIGHTEST = 1e-9;
    /** A looser tolerance would let the rules step over features. */
    private static final double LOOSEST = 1e-3;

    /** A model, with the log of its weight times its marginal likelihood when H0 and H1 have even odds. */
    public record Weighed(SubModel model, double logMarginal) {}

    private final List<StudyView> studies;
    private final Function<List<PooledStudy>, List<SubModel>> source;
    private final Guard guard;
    private final Threads threads;
    private final double accuracy;
    private final Model unit;
    private final ModelRatio.Extent extent;
    private final AtomicLong panels = new AtomicLong();
    private final List<SubModel> models;
    private final Map<SubModel, Supplier<ModelRatio>> ratios = new LinkedHashMap<>();
    private final Supplier<Likelihood> whole;
    private final Map<Double, List<Weighed>> weighed = new ConcurrentHashMap<>();

    public ModelsJoint(List<StudyView> studies, Pooling pooling, Combination combination, Threads threads) {
        this.studies = studies;
        this.threads = threads;
        guard = new Guard(pooling);
        source = combination.models().orElseThrow();
        if (studies.size() > MOST_STUDIES) {
            throw InvalidInputException.of(
                    Code.OVER_LIMIT,
                    "model",
                    "There are " + studies.size()
                            + " studies, and a model with unknowns of its own, such as a bias or a moderator, takes at most "
                            + MOST_STUDIES + ": choose some with {{where}}, or merge them with {{cluster}}.");
        }
        Model largest =
                JointLikelihood.unitOf(studies.stream().map(StudyView::study).toList());
        accuracy = Math.min(
                LOOSEST, largest.analysis().has(Setting.TOLERANCE) ? largest.tolerance() : combination.accuracy());
        if (!(accuracy >= TIGHTEST)) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    Setting.TOLERANCE,
                    "tolerance = " + Digits.exact(accuracy)
                            + " is tighter than the nested integrals of this model can be held to: give at least 1e-9.");
        }
        unit = largest.forInexactLikelihoods(0.2 * accuracy, ModelRatio.ERROR_SHARE * accuracy);
        extent = extent(
                studies.stream().map(StudyView::frame).toList(),
                unit.test().support(),
                combination.moderator().isPresent());
        models = modelsOf(List.copyOf(studies));
        models.forEach(model -> ratios.put(model, Suppliers.memoize(() -> ratio(model))));
        whole = Suppliers.memoize(() -> average(models, this::ratioOf));
    }

    /** A slope has nothing to do with where the estimates lie, only with how they scatter. */
    private static ModelRatio.Extent extent(List<Peak> frames, Support support, boolean slope) {
        double middle = median(frames.stream().mapToDouble(Peak::location));
        double width =
                3 * median(frames.stream().mapToDouble(frame -> Math.hypot(frame.width(), frame.location() - middle)));
        // An imprecise study makes no peak of its own, so only its nearer flank counts.
        double lowest = frames.stream()
                .mapToDouble(frame -> frame.location() + frame.width())
                .min()
                .orElseThrow();
        double highest = frames.stream()
                .mapToDouble(frame -> frame.location() - frame.width())
                .max()
                .orElseThrow();
        if (support != Support.SIGNED) {
            return new ModelRatio.Extent(new Peak(0, width + middle), Double.NaN, highest);
        }
        return slope
                ? new ModelRatio.Extent(new Peak(0, width), 0, 0)
                : new ModelRatio.Extent(new Peak(middle, width), lowest, highest);
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[sorted.length / 2];
    }

    private List<SubModel> modelsOf(List<PooledStudy> chosen) {
        List<SubModel> all = guard.call("giving its models", () -> List.copyOf(source.apply(chosen)));
        if (all.stream().allMatch(model -> model.rivalFor().isPresent())) {
            throw guard.fault("gave no model to average", null);
        }
        for (SubModel model : all) {
            List<String> free = model.unknowns().stream()
                    .filter(unknown -> !(unknown.prior() instanceof Distribution.Discrete points
                            && points.points().size() == 1))
                    .map(Unknown::name)
                    .toList();
            if (free.size() > SubModel.MOST_UNKNOWNS) {
                throw InvalidInputException.of(
                        Code.OVER_LIMIT,
                        "model",
                        "The model " + model.name() + " has " + free.size() + " unknowns (" + String.join(", ", free)
                                + "), and at most " + SubModel.MOST_UNKNOWNS
                                + " can be integrated: fix some at a value, or choose a simpler model.");
            }
            if (!model.unknowns().isEmpty() && model.unknowns().get(0).role() == Unknown.Role.INCREMENT) {
                throw guard.fault("adds its first unknown to a previous one, which it does not have", null);
            }
        }
        return all;
    }

    private ModelRatio ratio(SubModel model) {
        return new ModelRatio(
                model,
                extent,
                ModelRatio.Demand.of(unit, accuracy),
                guard,
                threads.withoutProgress(),
                () -> threads.progress("Integrals over the unknowns", panels.incrementAndGet(), -1));
    }

    private ModelRatio ratioOf(SubModel model) {
        return Objects.requireNonNull(ratios.get(model)).get();
    }

    private static List<SubModel> averaged(List<SubModel> all) {
        return all.stream().filter(model -> model.rivalFor().isEmpty()).toList();
    }

    private Likelihood average(List<SubModel> all, Function<SubModel, ModelRatio> ratio) {
        return new ModelAverage(
                averaged(all).stream().map(ratio).toList(), unit.effectScale().noncentrality(1));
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
    public Threads threads() {
        return threads;
    }

    @Override
    public Likelihood whole() {
        return whole.get();
    }

    @Override
    public Likelihood of(Subset subset) {
        return average(
                modelsOf(IntStream.range(0, size())
                        .filter(subset::contains)
                        .<PooledStudy>mapToObj(studies::get)
                        .toList()),
                model -> new ModelRatio(
                        model,
                        extent,
                        ModelRatio.Demand.of(unit, accuracy),
                        guard,
                        threads.withoutProgress(),
                        () -> {}));
    }

    /** Returns the error allowed in log BF10, relative to max(1, |log BF10|). */
    public double accuracy() {
        return accuracy;
    }

    /** Returns each model's evidence, rivals included, with the prior at ω. */
    public List<Weighed> weighed(double omega) {
        List<Weighed> known = weighed.get(omega);
        if (known == null) {
            known = models.stream()
                    .map(model -> {
                        ModelRatio ratio = ratioOf(model);
                        return new Weighed(
                                model,
                                Math.log(model.weight())
                                        + ratio.logAtZero()
                                        + underEither(
                                                new ModelAverage(
                                                        List.of(ratio),
                                                        unit.effectScale().noncentrality(1)),
                                                omega));
                    })
                    .toList();
            weighed.put(omega, known);
        }
        return known;
    }

    /** Returns the posteriors of the unknowns under a flat prior of the effect, for studies that have an {@linkplain #underFlatPrior estimate}. */
    public UnknownPosteriors posteriors() {
        return new UnknownPosteriors(
                averaged(models).stream().map(this::ratioOf).toList(), threads);
    }
}
