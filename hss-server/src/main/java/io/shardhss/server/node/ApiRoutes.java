package io.shardhss.server.node;

import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.procedure.history.Restoration;
import io.shardhss.core.procedure.provisioning.NetworkReports;
import io.shardhss.core.procedure.provisioning.Search;
import io.shardhss.core.procedure.sh.EffectiveData;
import io.shardhss.diameter.xml.ShDataReader;
import io.shardhss.http.api.AboutRoutes;
import io.shardhss.http.api.BulkRoutes;
import io.shardhss.http.api.DhRoutes;
import io.shardhss.http.api.HistoryRoutes;
import io.shardhss.http.api.IdentityRoutes;
import io.shardhss.http.api.NetworkRoutes;
import io.shardhss.http.api.RepositoryItems;
import io.shardhss.http.api.ResetRoutes;
import io.shardhss.http.api.SearchRoutes;
import io.shardhss.http.api.ServiceDataEditor;
import io.shardhss.http.api.ServiceDataRoutes;
import io.shardhss.http.api.SettingsRoutes;
import io.shardhss.http.api.SubscriberRoutes;
import io.shardhss.http.console.ConsoleRoutes;
import io.shardhss.http.json.StandardData;
import io.shardhss.http.server.Routes;
import io.shardhss.server.config.Configuration;
import java.time.Clock;

/** The routes for the data, on this node's services. */
record ApiRoutes(Configuration config, Services services, Clock clock) {
  void addTo(Routes routes) {
    new SettingsRoutes(services.settings(), services.sharedDeletion()).addTo(routes);
    new SubscriberRoutes(services.subscribers()).addTo(routes);
    new BulkRoutes(services.subscribers(), services.settings(), config.origin().realm())
        .addTo(routes);
    RepositoryItems items =
        new RepositoryItems(
            services.locator(), config.limits(), ShDataReader::embeddable, Author.API);
    new IdentityRoutes(items, config.validation()).addTo(routes);
    EffectiveData effective = new EffectiveData(services.locator(), StandardData::pointers);
    new ServiceDataRoutes(new ServiceDataEditor(items, effective)).addTo(routes);
    new NetworkRoutes(
            new NetworkReports(services.locator(), services.intents(), services.scheduler()), clock)
        .addTo(routes);
    new ResetRoutes(services.settings()).addTo(routes);
    new DhRoutes(services.dh()).addTo(routes);
    new HistoryRoutes(
            services.history(),
            new Restoration(
                services.history(),
                services.entities(),
                services.subscribers()::restore,
                config.limits(),
                config.validation()),
            services.erasure())
        .addTo(routes);
    new SearchRoutes(new Search(services.entities(), services.locator(), services.subscribers()))
        .addTo(routes);
    new AboutRoutes().addTo(routes);
    new ConsoleRoutes().addTo(routes);
  }
}
