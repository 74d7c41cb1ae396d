import { StrangerLimit } from '../alerts/stranger-limit.ts';
import { AlertJudge } from './announce/alert-judge.ts';
import { AnnouncementBanner } from './announce/announcement-banner.ts';
import { Announcer } from './announce/announcer.ts';
import { BannerSender } from './announce/banner-sender.ts';
import { FailureBanners } from './announce/failure-banners.ts';
import { Reminders } from './announce/reminders.ts';
import { RequestsBanner } from './announce/requests-banner.ts';
import { StatusBanners } from './announce/status-banners.ts';
import { Access } from './fetch/access.ts';
import { AcceptedRequestFetcher } from './fetch/accepted-request-fetcher.ts';
import { AnnouncementLoader } from './fetch/announcement-loader.ts';
import { AnswerLoader } from './fetch/answer-loader.ts';
import { DetailsLoader } from './fetch/details-loader.ts';
import { Ingest } from './fetch/ingest.ts';
import { KeptLoader } from './fetch/kept-loader.ts';
import { PeopleLoader } from './fetch/people-loader.ts';
import { PushOnDemand } from './fetch/push/push-on-demand.ts';
import { CatchUp } from './fetch/reconcile/catch-up.ts';
import { FilterLoader } from './fetch/reconcile/filter-loader.ts';
import { ListLoader } from './fetch/reconcile/list-loader.ts';
import { MarkerLoader } from './fetch/reconcile/marker-loader.ts';
import { PositionCheck } from './fetch/reconcile/position-check.ts';
import { ReconcileSteps } from './fetch/reconcile/reconcile-steps.ts';
import { Reconciler } from './fetch/reconcile/reconciler.ts';
import { RequestLoader } from './fetch/reconcile/request-loader.ts';
import { Schedule } from './fetch/reconcile/schedule.ts';
import { RelationshipLoader } from './fetch/relationship-loader.ts';
import { Connection } from './fetch/stream/connection.ts';
import { Watches } from './fetch/watches/watches.ts';
import type { AllResources } from './resources.ts';
import { Decisions } from './send/decisions.ts';
import { FloodRemedy } from './send/flood-remedy.ts';
import { OutboxSender } from './send/outbox-sender.ts';
import { Composer } from './send/posting/composer.ts';
import { ReadMarker } from './send/read-marker.ts';
import { PopoverView } from './view/popover-view.ts';

export type Parts = ReturnType<typeof createParts>;

/** A part is given only parts that were made before it, from its own folder. */
export function createParts(all: AllResources) {
  const relationships = new RelationshipLoader(all);
  const ingest = new Ingest(all, relationships);
  const marker = new MarkerLoader(all);
  const list = new ListLoader(all, marker);
  const positions = new PositionCheck(all, marker);
  const catchUp = new CatchUp(all, ingest, marker, positions);
  const schedule = new Schedule(all.clock, catchUp);
  const loaders = { marker, list, filters: new FilterLoader(all), requests: new RequestLoader(all) };
  const steps = new ReconcileSteps(all, { ...loaders, catchUp, positions, schedule });
  const bannerSender = new BannerSender(all);
  const strangerLimit = new StrangerLimit((id) => all.state.relationships.get(id)?.relationship?.following);
  const statusBanners = new StatusBanners(all, bannerSender, strangerLimit);
  const outbox = new OutboxSender(all);
  const readMarker = new ReadMarker(all, outbox);
  const decisions = new Decisions(all, outbox, readMarker);
  return {
    access: new Access(all),
    connection: new Connection(all),
    reconciler: new Reconciler(all, schedule, steps),
    catchUp,
    ingest,
    list,
    relationships,
    people: new PeopleLoader(all, relationships),
    acceptedRequests: new AcceptedRequestFetcher(all),
    details: new DetailsLoader(all),
    announcements: new AnnouncementLoader(all),
    answers: new AnswerLoader(all),
    keptPosts: new KeptLoader(all, relationships),
    watches: new Watches(all, relationships),
    push: new PushOnDemand(all),

    bannerSender,
    announcer: new Announcer(all, new AlertJudge(all), bannerSender, strangerLimit),
    statusBanners,
    requestsBanner: new RequestsBanner(all, statusBanners),
    announcementBanner: new AnnouncementBanner(all, statusBanners),
    reminders: new Reminders(all, bannerSender, statusBanners),
    failureBanners: new FailureBanners(all, statusBanners),

    outbox,
    readMarker,
    decisions,
    floodRemedy: new FloodRemedy(all, decisions),
    composer: new Composer(all),

    popover: new PopoverView(all),
  };
}
