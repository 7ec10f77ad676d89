-- AlterTable
ALTER TABLE "Dataset" ADD COLUMN     "fileHash" TEXT,
ADD COLUMN     "fileName" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "layout" JSON,
ADD COLUMN     "options" JSON NOT NULL DEFAULT '{}',
ADD COLUMN     "profilesHash" TEXT,
ADD COLUMN     "profilesName" TEXT,
ADD COLUMN     "reading" JSON,
ADD COLUMN     "revision" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "tableHash" TEXT;

-- CreateTable
CREATE TABLE "SavedModel" (
    "id" TEXT NOT NULL,
    "projectId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "data" JSON NOT NULL,
    "tableHash" TEXT NOT NULL,
    "versionId" TEXT,
    "headline" JSON NOT NULL,
    "fit" JSON NOT NULL,
    "createdAt" TIMESTAMPTZ NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "SavedModel_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DataPart" (
    "projectId" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "DataPart_pkey" PRIMARY KEY ("projectId","hash","position")
);

-- CreateIndex
CREATE INDEX "SavedModel_projectId_idx" ON "SavedModel"("projectId");

-- AddForeignKey
ALTER TABLE "SavedModel" ADD CONSTRAINT "SavedModel_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DataPart" ADD CONSTRAINT "DataPart_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;
