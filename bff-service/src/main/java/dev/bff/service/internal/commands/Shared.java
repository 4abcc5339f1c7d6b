package dev.bff.service.internal.commands;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.Parameter;
import dev.bff.api.Prior;
import dev.bff.api.Provider;
import dev.bff.core.Bff;
import dev.bff.core.Grid;
import dev.bff.core.Model;
import dev.bff.core.Setting;
import dev.bff.core.internal.text.Digits;
import dev.bff.report.ReportOptions;
import dev.bff.service.Call;
import dev.bff.service.Input;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The inputs that several commands share. */
public final class Shared {
    static final Input RESULT =
            Input.value(Setting.RESULT, "TEXT", "A result as papers print it, such as \"t(28) = 3.05\".");
    static final Input EFFECTS =
            Input.value(Setting.OMEGA, "GRID", "The effects: a value (0.5), a list (0.2,0.5) or a range (0:1:0.01).");
    static final Input STRICT = Input.flag("strict", "Make every warning an error.")
            .in(Input.Group.OUTPUT)
            .yielding();
    static final Input LABELS = Input.value(
                    "evidence_scale",
                    "SCALE",
                    "The labels of evidence: log (default; log BF10 at 1, 3, 5) or ratio (BF10 at 3, 10, 30, 100).")
            .in(Input.Group.OUTPUT);

    static final Input DETAILS = Input.flag(
                    "details",
                    "After the answer, show the grid, the crossings, the posteriors and all that was assumed.")
            .in(Input.Group.OUTPUT)
            .yielding();
    static final Input BF01 = Input.flag(
                    "bf01", "Show BF01, the evidence for H0 over H1, in tables and figures. The CSV gains its log.")
            .in(Input.Group.OUTPUT)
            .yielding();
    static final Input PANEL = Input.value("panel", "N", "Draw this panel of the figure alone, counted from 1.")
            .in(Input.Group.OUTPUT)
            .yielding();
    static final Input OMEGA_SCALE = Input.value(
                    Setting.OMEGA_SCALE,
                    "SCALE",
                    "The scale on which effects are typed: omega (default; a log ratio, Fisher's z) or natural (a ratio, r, a proportion).")
            .yielding();

    static final List<Input> NULLS = Stream.of(
                    Input.value(
                            Setting.NULL_LOWER, "X", "H0 is an interval that starts here. Alone, it has no upper end."),
                    Input.value(
                            Setting.NULL_UPPER,
                            "X",
                            "H0 is an interval that ends here. Alone, it has no lower end, as for non-inferiority."),
                    Input.value(Setting.NULL_VALUE, "X", "H0 is exactly this effect, from which ω is then measured."),
                    Input.value(Setting.NULL_PRIOR, "ID", "H0 is this prior, such as a narrow flat one."),
                    Input.value(Setting.NULL_OMEGA, "X", "The ω at which that prior sits."),
                    Input.value(
                            Setting.NULL_SCALE,
                            "SCALE",
                            "The scale of those numbers: omega (default; a log ratio, Fisher's z) or natural (a ratio, r)."))
            .map(input -> input.in(Input.Group.NULL).yielding())
            .toList();

    static final double USUAL_THRESHOLD = 10;
    static final Input NULL_THRESHOLD = Input.value(
                    "null_threshold",
                    "X",
                    "The BF10 at which a study with looks stops for H0; 0 for never. Default: 1 over {{threshold}}.")
            .yielding();

    private Shared() {}

    /** Returns the BF10 that stops for H0, once that for H1 is known to exceed 1. */
    static double nullThreshold(Call call, double threshold) {
        if (!(threshold > 1)) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    "threshold",
                    "threshold = " + Digits.exact(threshold)
                            + " is not allowed: with looks it is the BF10 that stops for H1, and must exceed 1. {{null_threshold}} stops for H0.");
        }
        return Parameter.number(NULL_THRESHOLD.name(), "a Bayes factor")
                .atLeast(0)
                .below(1)
                .check(call.number(NULL_THRESHOLD.name()).orElse(1 / threshold));
    }

    /** Returns the one ω of a call, in its own unit. */
    static double omega(Call call, Model model) {
        double stated = call.omegaFor(model.prior());
        return call.has(Setting.OMEGA) ? model.omegaOf(Setting.OMEGA, stated) : stated;
    }

    /** Returns the effects of an input in the unit of ω, which the models must all read alike. */
    static Optional<Grid> omegas(Call call, String name, List<Model> models) {
        if (!call.has(Setting.OMEGA) && !call.has("at")) {
            call.refuse("belongs to {{omega}}", Setting.OMEGA_SCALE);
        }
        return call.grid(name).map(stated -> {
            Grid first = models.get(0).omegasOf(name, stated);
            if (models.stream()
                    .anyMatch(
                            model -> !Arrays.equals(model.omegasOf(name, stated).values(), first.values()))) {
                throw InvalidInputException.of(
                        Code.CONFLICTING_INPUTS,
                        Setting.OMEGA_SCALE,
                        "Some of these priors take ω as a size, and others with its sign, so no one ω is that effect for all: run them apart, or leave out {{omega_scale}}.");
            }
            return first;
        });
    }

    static String ids(List<? extends Provider> providers) {
        return providers.stream().map(Provider::id).collect(Collectors.joining(", "));
    }

    static List<Input> model(Bff engine) {
        String defaults =
                ids(engine.priors().stream().filter(Prior::isDefault).toList()).replace(",", " or");
        String measures = engine.tests().stream()
                .flatMap(test -> test.measures().stream())
                .distinct()
                .map(measure -> measure.id() + (measure.id().equals(measure.name()) ? "" : " (" + measure.name() + ")"))
                .collect(Collectors.joining(", "));
        return List.of(
                Input.value(
                        Setting.TEST,
                        "ID",
                        "The test: " + ids(engine.tests()) + ". Not needed where the inputs leave only one."),
                Input.value(
                                Setting.MEASURE,
                                "ID",
                                "What the effect is: " + measures
                                        + ". Beside an estimate it names the unit, and a ratio is then its log. Default: the test's own.")
                        .yielding(),
                Input.repeated(
                        Setting.PRIOR,
                        "ID",
                        "The prior: " + ids(engine.priors())
                                + ". A list overlays several, and each may carry its own values, as in"
                                + " cauchy,inverse-moment:nu=1. Default: " + defaults + "."),
                Input.value(Setting.ALTERNATIVE, "SIDE", "two-sided (default), greater or less."),
                Input.value(
                                Setting.EFFECT_SCALE,
                                "ID",
                                "What ω means: cohen (default), published, rms or half-rms, as the test allows.")
                        .in(Input.Group.PRIOR),
                Input.value(Setting.PLACED_BY, "RULE", "What sits at ω: the prior's own rule (default), or the median.")
                        .in(Input.Group.PRIOR));
    }

    static List<Input> integration(Bff engine) {
        return List.of(
                Input.value(
                                Setting.INTEGRATOR,
                                "ID",
                                "The integrator: " + ids(engine.integrators()) + ". The first is the default.")
                        .in(Input.Group.INTEGRATION),
                Input.value(
                                Setting.TOLERANCE,
                                "X",
                                "The error allowed in log BF10, relative to max(1, |log BF10|). Default: 1e-10.")
                        .in(Input.Group.INTEGRATION));
    }

    /** Returns the error that warnings become when a request is strict. */
    public static InvalidInputException strictFailure(List<Message> warnings) {
        Message whole = Message.of(
                        warnings.get(0).code(),
                        warnings.stream().map(Message::template).collect(Collectors.joining("\n  ")))
                .followedBy("With {{strict}}, a warning is an error.");
        return InvalidInputException.of(
                warnings.get(0).input().map(whole::about).orElse(whole),
                warnings.stream().filter(warning -> warning.line().isPresent()).toList());
    }

    /** Returns the options of a report whose figure may be one panel, chosen by its position. */
    static ReportOptions withPanel(Call call, ReportOptions options) {
        OptionalDouble position = call.number(PANEL.name());
        Parameter allowed =
                Parameter.count(PANEL.name(), "a panel's position").atLeast(1).atMost(1000);
        return position.isEmpty() ? options : options.withOnly((int) allowed.check(position.getAsDouble()));
    }
}
