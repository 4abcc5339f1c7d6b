package dev.bff.cli;

import dev.bff.api.InvalidInputException;
import dev.bff.core.Grid;
import dev.bff.core.Model;
import dev.bff.core.plan.ShapeChoice;
import dev.bff.report.Format;
import dev.bff.report.Reports;
import java.io.IOException;
import java.util.List;

/** {@code bff shape}. */
final class ShapeCommand implements Command {

    @Override
    public String name() {
        return "shape";
    }

    @Override
    public String summary() {
        return "The shape at which a prior puts a wanted mass on a range of effects.";
    }

    @Override
    public List<String> examples() {
        return List.of(
                "bff shape --mode 0.5 --range 0.2,0.8 --mass 0.9",
                "bff shape --prior normal-moment --mode 0.3 --range 0.1,0.5 --mass 0.95");
    }

    @Override
    public void declare(Syntax syntax) {
        syntax.option("--mode", "X", "The effect at which the prior sits. Required.")
                .option("--range", "FROM,TO", "The sizes of effect that should hold the mass. Required.")
                .option("--mass", "X", "The share of the prior wanted in that range. Default: 0.9.")
                .model()
                .output(Format.TEXT);
    }

    @Override
    public int run(Call call) throws IOException {
        var choices = new Choices(call);
        Model model = choices.single(choices.withAnyTest()).model();
        choices.requireUsed(List.of(model));
        model.prior()
                .shape()
                .ifPresent(shape -> call.refuse("is what this command finds", Syntax.optionFor(shape.name())));
        double mode = call.required("--mode", "0.5");
        double[] range = call.text("--range")
                .map(text -> Grid.parse("range", text.replace(':', ',')).values())
                .orElse(new double[0]);
        if (range.length != 2) {
            throw new InvalidInputException("--range needs two sizes of effect, as in --range 0.2,0.8.");
        }
        return call.emit(options -> Reports.shape(
                ShapeChoice.find(
                        model, mode, range[0], range[1], call.number("--mass").orElse(0.9)),
                options));
    }
}
