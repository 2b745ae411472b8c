package runner

import (
	"context"
	"errors"
	"net"
	"os"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	jobpb "github.com/apache/beam/sdks/v2/go/pkg/beam/model/jobmanagement_v1"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	"google.golang.org/grpc"
)

// A jobServer takes one job, which never ends.
type jobServer struct {
	jobpb.UnimplementedJobServiceServer
	jobpb.UnimplementedArtifactStagingServiceServer
	submitted func()
	prepared  chan *jobpb.PrepareJobRequest
	cancelled chan string
}

func (s jobServer) Prepare(_ context.Context, job *jobpb.PrepareJobRequest) (*jobpb.PrepareJobResponse, error) {
	s.prepared <- job
	return &jobpb.PrepareJobResponse{}, nil
}

func (s jobServer) ReverseArtifactRetrievalService(stream jobpb.ArtifactStagingService_ReverseArtifactRetrievalServiceServer) error {
	_, err := stream.Recv()
	return err
}

func (s jobServer) Run(context.Context, *jobpb.RunJobRequest) (*jobpb.RunJobResponse, error) {
	s.submitted()
	return &jobpb.RunJobResponse{JobId: "the job"}, nil
}

func (s jobServer) Cancel(_ context.Context, job *jobpb.CancelJobRequest) (*jobpb.CancelJobResponse, error) {
	s.cancelled <- job.GetJobId()
	return &jobpb.CancelJobResponse{}, nil
}

func TestJobGetsOptionsAndIsCancelledWhileSubmitted(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	jobs := jobServer{submitted: cancel, prepared: make(chan *jobpb.PrepareJobRequest, 1), cancelled: make(chan string, 1)}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	server := grpc.NewServer()
	jobpb.RegisterJobServiceServer(server, jobs)
	jobpb.RegisterArtifactStagingServiceServer(server, jobs)
	go func() { _ = server.Serve(listener) }()
	defer server.Stop()

	*jobopts.Endpoint, *jobopts.WorkerBinary = listener.Addr().String(), os.DevNull
	beam.Init()
	p, s := beam.NewPipelineWithRoot()
	beam.Impulse(s)
	if err := Execute(ctx, p, map[string]any{"max_bundle_size": 7}); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	if options := (<-jobs.prepared).GetPipelineOptions().AsMap(); options["beam:option:max_bundle_size:v1"] != 7.0 {
		t.Errorf("the options are %v", options)
	}
	if len(jobs.cancelled) == 0 || <-jobs.cancelled != "the job" {
		t.Error("the job was not cancelled")
	}
}
