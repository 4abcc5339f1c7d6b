package dev.bff.service.internal.commands;

import dev.bff.core.Bff;
import dev.bff.core.Setting;
import dev.bff.core.Study;
import dev.bff.report.ReportOptions;
import dev.bff.report.Reports;
import dev.bff.service.Call;
import dev.bff.service.Input;
import dev.bff.service.Result;
import java.util.List;
import java.util.OptionalDouble;

/** The effect under H1. */
public final class PosteriorCommand extends Declared {
    public PosteriorCommand() {
        super("posterior", "The size of the effect, if there is one.", Trait.DATA, Trait.OBSERVATIONS, Trait.FIGURE);
    }

    @Override
    public List<Input> inputs(Bff engine) {
        return withNullsAndIntegration(
                engine,
                Input.value(Setting.OMEGA, "X", "The effect at which the prior sits. Required."),
                Input.value(
                                "support",
                                "K",
                                "Add the range of effects that predict the data at least K times as well as H1 does.")
                        .yielding(),
                Shared.OMEGA_SCALE,
                Shared.LABELS,
                Shared.STRICT);
    }

    @Override
    public Result run(Call call) {
        var variants = new Variants(call);
        var observations = Observations.of(call);
        ReportOptions options = call.options().withNotes(observations.notes());
        Study study =
                variants.single(variants.base().with(observations.lists())).study();
        new UnusedInputs(call).requireUsedByStudies(List.of(study));
        OptionalDouble support = call.number("support");
        return Result.of(
                Reports.posterior(
                        study.posterior(Shared.omega(call, study.model())),
                        support.isPresent() ? options.withSupport(support.getAsDouble()) : options),
                0);
    }
}
