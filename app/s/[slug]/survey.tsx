"use client";

import { type ReactNode, useEffect, useEffectEvent, useMemo, useState } from "react";
import type { LinkParameters, Opening, Refusal } from "@/server/fieldwork/protocol";
import { useVoice, type Voice, VoiceContext } from "../language/voice";
import { Consent, type Cover } from "../screens/ends";
import { Frame } from "../screens/frame";
import { Device } from "../sending/device";
import { keepPageOffline } from "../sending/offline";
import { beginSitting, catchUp, findSitting, forgetSitting, type Sitting } from "../sending/sitting";
import { Answering } from "./answering";
import { Refused } from "./messages";

interface SurveyProps {
  slug: string;
  parameters: LinkParameters;
  opening: Omit<Opening, "version">;
  /** In the page's language. The rest of the study comes with the response, once the person has agreed. */
  study: Cover;
  /** Links to the study's other languages. */
  languages: ReactNode;
}

function Visit({ slug, parameters, opening, study, languages }: SurveyProps): ReactNode {
  const { say, language } = useVoice();
  const device = useMemo(() => new Device(slug, opening.identity), [slug, opening.identity]);
  const [stage, setStage] = useState<"loading" | "ready" | "starting" | "cannotStart" | "forgotten">("loading");
  const [sitting, setSitting] = useState<Sitting>();
  const [refusal, setRefusal] = useState<Refusal | undefined>(opening.refusal);

  const forget = (forgotten: Sitting, deleted = false): void => {
    forgetSitting(device, forgotten);
    setSitting((current) => (current === forgotten ? undefined : current));
    setStage(deleted ? "forgotten" : "ready");
    scrollTo(0, 0);
  };
  const forgetDeleted = useEffectEvent((found: Sitting) => forget(found, true));

  useEffect(() => {
    document.documentElement.lang = language;
    const found = findSitting(device, language);
    setSitting(found);
    setStage("ready");
    if (found) void catchUp(found).then((exists) => exists || forgetDeleted(found));
    return () => found?.outbox.stop();
  }, [device, language]);
  useEffect(() => {
    if (sitting) keepPageOffline();
  }, [sitting]);

  const agree = async (): Promise<void> => {
    setStage("starting");
    const begun = await beginSitting(device, { slug, parameters, language }).catch(() => undefined);
    setStage(begun ? "ready" : "cannotStart");
    if (begun && "refused" in begun) setRefusal(begun);
    else setSitting(begun);
  };

  if (sitting) {
    return (
      <Answering
        key={sitting.token}
        sitting={sitting}
        device={device}
        sharing={opening.device}
        personal={opening.identity !== ""}
        onForget={(deleted) => forget(sitting, deleted)}
      />
    );
  }
  if (refusal) {
    // Someone who began before the survey closed must not be sent away before the device has been looked at.
    return <Refused study={study} refusal={stage === "loading" ? { refused: refusal.refused } : refusal} />;
  }
  return (
    <Consent
      study={study}
      onAgree={agree}
      waiting={stage === "loading"}
      busy={stage === "starting"}
      above={languages}
      problem={stage === "cannotStart" || stage === "forgotten" ? say(stage) : undefined}
    />
  );
}

export function Survey({ voice, ...props }: SurveyProps & { voice: Voice }): ReactNode {
  return (
    <VoiceContext value={voice}>
      <Frame>
        <noscript>
          <p className="bg-caution-soft p-4">{voice.words.needsScript}</p>
        </noscript>
        <Visit {...props} />
      </Frame>
    </VoiceContext>
  );
}
