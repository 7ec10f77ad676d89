-- AlterTable
ALTER TABLE "Fielding" ADD COLUMN     "closesAt" TIMESTAMPTZ,
ADD COLUMN     "kioskCode" TEXT,
ADD COLUMN     "lastInvitation" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "lastReal" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "lastSimulated" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "paused" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "settings" JSON NOT NULL DEFAULT '{}';

-- AlterTable
ALTER TABLE "Respondent" ADD COLUMN     "answers" TEXT NOT NULL,
ADD COLUMN     "cell" INTEGER NOT NULL,
ADD COLUMN     "excluded" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "flags" TEXT[],
ADD COLUMN     "heldUntil" TIMESTAMPTZ,
ADD COLUMN     "identity" TEXT,
ADD COLUMN     "language" TEXT NOT NULL,
ADD COLUMN     "number" INTEGER NOT NULL,
ADD COLUMN     "parameters" TEXT NOT NULL,
ADD COLUMN     "places" TEXT[],
ADD COLUMN     "revision" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "screen" TEXT,
ADD COLUMN     "seconds" INTEGER,
ADD COLUMN     "seed" INTEGER NOT NULL,
ADD COLUMN     "seenAt" TIMESTAMPTZ NOT NULL,
ADD COLUMN     "startedAt" TIMESTAMPTZ NOT NULL,
ADD COLUMN     "status" TEXT NOT NULL;

-- AlterTable
ALTER TABLE "SurveyInvitation" ADD COLUMN     "number" INTEGER NOT NULL;

-- CreateTable
CREATE TABLE "Tally" (
    "studyId" TEXT NOT NULL,
    "simulated" BOOLEAN NOT NULL,
    "place" TEXT NOT NULL,
    "count" INTEGER NOT NULL,

    CONSTRAINT "Tally_pkey" PRIMARY KEY ("studyId","simulated","place")
);

-- CreateIndex
CREATE INDEX "Respondent_studyId_heldUntil_idx" ON "Respondent"("studyId", "heldUntil");

-- CreateIndex
CREATE UNIQUE INDEX "Respondent_studyId_simulated_number_key" ON "Respondent"("studyId", "simulated", "number");

-- CreateIndex
CREATE UNIQUE INDEX "Respondent_studyId_identity_key" ON "Respondent"("studyId", "identity");

-- CreateIndex
CREATE UNIQUE INDEX "SurveyInvitation_studyId_number_key" ON "SurveyInvitation"("studyId", "number");

-- AddForeignKey
ALTER TABLE "Tally" ADD CONSTRAINT "Tally_studyId_fkey" FOREIGN KEY ("studyId") REFERENCES "Fielding"("studyId") ON DELETE CASCADE ON UPDATE CASCADE;
