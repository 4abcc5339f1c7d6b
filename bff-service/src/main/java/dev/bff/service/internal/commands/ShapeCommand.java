package dev.bff.service.internal.commands;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Prior;
import dev.bff.core.Bff;
import dev.bff.core.Grid;
import dev.bff.core.Model;
import dev.bff.core.Setting;
import dev.bff.core.plan.ShapeChoice;
import dev.bff.report.Reports;
import dev.bff.service.Call;
import dev.bff.service.Input;
import dev.bff.service.Result;
import java.util.List;

/** The shape that gives a range of effects a wanted mass. */
public final class ShapeCommand extends Declared {
    public ShapeCommand() {
        super("shape", "The shape at which a prior puts a wanted mass on a range of effects.", Trait.MODEL);
    }

    @Override
    public List<Input> inputs(Bff engine) {
        return with(
                engine,
                Input.value("mode", "X", "The effect at which the prior sits. Required."),
                Input.value("range", "FROM,TO", "The sizes of effect that should hold the mass. Required."),
                Input.value("mass", "X", "The share of the prior wanted in that range. Default: 0.9."));
    }

    @Override
    public Result run(Call call) {
        var variants = new Variants(call);
        Model model = variants.single(variants.withAnyTest()).model();
        new UnusedInputs(call).requireUsedBy(List.of(model));
        Parameter shape = model.prior().shape().orElseThrow(() -> withoutShape(model.prior(), call.engine()));
        if (call.parameters().containsKey(shape.name())) {
            throw InvalidInputException.of(
                    Code.UNUSED_INPUT,
                    shape.name(),
                    "{{" + shape.name() + "}} is what this command finds: leave it out.");
        }
        double mode = call.required("mode", "0.5");
        double[] range = call.text("range")
                .map(text -> Grid.parse("range", text.replace(':', ',')).values())
                .orElse(new double[0]);
        if (range.length != 2) {
            throw InvalidInputException.of(
                    Code.MISSING_INPUT, "range", "{{range}} needs two sizes of effect, as in {{range}} 0.2,0.8.");
        }
        double mass = call.number("mass").orElse(0.9);
        return Result.of(Reports.shape(ShapeChoice.find(model, mode, range[0], range[1], mass), call.options()), 0);
    }

    private static InvalidInputException withoutShape(Prior prior, Bff engine) {
        List<Prior> shaped = engine.priors().stream()
                .filter(other -> other.shape().isPresent())
                .toList();
        return InvalidInputException.of(
                Code.CONFLICTING_INPUTS,
                Setting.PRIOR,
                "The prior " + prior.id() + " has no shape parameter. Priors that have one: " + Shared.ids(shaped)
                        + ".");
    }
}
