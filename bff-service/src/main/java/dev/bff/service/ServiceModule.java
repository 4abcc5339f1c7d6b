package dev.bff.service;

import com.google.inject.AbstractModule;
import com.google.inject.Scopes;
import com.google.inject.multibindings.Multibinder;
import dev.bff.core.BffModule;
import dev.bff.service.internal.commands.AccuracyCommand;
import dev.bff.service.internal.commands.BatchCommand;
import dev.bff.service.internal.commands.CheckCommand;
import dev.bff.service.internal.commands.CompareCommand;
import dev.bff.service.internal.commands.CurveCommand;
import dev.bff.service.internal.commands.InspectCommand;
import dev.bff.service.internal.commands.ListCommand;
import dev.bff.service.internal.commands.MetaCommand;
import dev.bff.service.internal.commands.MonitorCommand;
import dev.bff.service.internal.commands.PlanCommand;
import dev.bff.service.internal.commands.PosteriorCommand;
import dev.bff.service.internal.commands.ShapeCommand;
import java.util.List;
import org.apiguardian.api.API;

/**
 * The Guice module that provides {@link Service}, given a {@link BffModule} in the same injector.
 *
 * <p>A host adds a {@link Command} with a {@link Multibinder}. One that has a built-in command's name takes its place.
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public final class ServiceModule extends AbstractModule {
    private static final List<Command> COMMANDS = List.of(
            new CurveCommand(),
            new MetaCommand(),
            new BatchCommand(),
            new InspectCommand(),
            new PosteriorCommand(),
            new CompareCommand(),
            new ShapeCommand(),
            new PlanCommand(),
            new MonitorCommand(),
            new AccuracyCommand(),
            new ListCommand(),
            new CheckCommand());

    /** Makes the module. */
    public ServiceModule() {}

    @Override
    protected void configure() {
        Multibinder<Command> commands = Multibinder.newSetBinder(binder(), Command.class);
        COMMANDS.forEach(command -> commands.addBinding().toInstance(command));
        bind(Service.class).in(Scopes.SINGLETON);
    }
}
